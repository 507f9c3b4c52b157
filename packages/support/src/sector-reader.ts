// Reads a source that may have bad sectors, and remembers where they are: a failing disk takes seconds over each.
import { isBytes, rejectArgument } from '@x/guards'
import { type ByteSource, isFatal } from './source.ts'

/** The bytes from `start` to before `end`, which cannot be read. */
export interface Gap {
  start: number
  end: number
}

/**
 * The one way to read a source. Each method rejects for a fatal error or a result that is not bytes. What it returns
 * may be the source's own array, so it lasts only until the next read.
 */
export interface SectorReader {
  /** Those found so far, in order and apart. */
  readonly gaps: readonly Gap[]
  /** What the first read that failed threw. */
  readonly failure?: { error: unknown }
  /** The first gap that has a byte from `start` to before `end`. */
  gapWithin(start: number, end: number): Gap | undefined
  /** Asks the source once, whatever is known of the range. A failure adds no gap. */
  tryRead(offset: number, length: number): Promise<Uint8Array | undefined>
  /** Reads sector by sector, with zeros for the gaps. Zeros may happen to be right, so ask `gapWithin` afterwards. */
  readSectors(offset: number, length: number, pause: () => unknown): Promise<Uint8Array>
  /** The same, but in one read if that works. `pause` is awaited before each sector, and may throw to stop. */
  readAround(offset: number, length: number, pause: () => unknown): Promise<Uint8Array>
  /** Gives the bytes, or throws what the source threw for the first sector that it cannot read. */
  readAll(offset: number, length: number): Promise<Uint8Array>
}

/** The least that a disk loses at once. */
export const SECTOR_BYTES = 4096
/** An unreadable run is tried sector by sector up to this length. After that each failure skips a sixteenth of it. */
const PATIENCE_BYTES = 1_048_576

/** A reader that knows of no gaps yet. `name` is for its errors. It does not check the ranges that it is asked for. */
export function createSectorReader(source: ByteSource, name: string): SectorReader {
  const gaps: Gap[] = []
  let latestError: unknown

  /** The place of the first gap that ends after `position`. */
  function placeAfter(position: number): number {
    let low = 0
    for (let high = gaps.length; low < high; ) {
      const middle = (low + high) >> 1
      if (gaps[middle].end > position) high = middle
      else low = middle + 1
    }
    return low
  }

  function gapWithin(start: number, end: number): Gap | undefined {
    const gap = gaps[placeAfter(start)]
    return gap?.start < end && start < end ? gap : undefined
  }

  function addGap(start: number, end: number): void {
    let place = placeAfter(start)
    if (gaps[place - 1]?.end === start) place--
    else gaps.splice(place, 0, { start, end })
    const [run, next] = gaps.slice(place, place + 2)
    const length = end - run.start
    const skipped = length < PATIENCE_BYTES ? 0 : Math.floor(length / SECTOR_BYTES / 16) * SECTOR_BYTES
    run.end = Math.min(end + skipped, next?.start ?? source.size)
  }

  function fail(error: unknown): undefined {
    if (isFatal(error)) throw error
    latestError = error
    reader.failure ??= { error }
  }

  async function tryRead(offset: number, length: number): Promise<Uint8Array | undefined> {
    let bytes: unknown
    try {
      bytes = await source.read(offset, length)
    } catch (error) {
      return fail(error)
    }
    if (!isBytes(bytes)) rejectArgument(TypeError, 'the result of read', 'a Uint8Array', bytes, `it came from ${name}`)
    if (bytes.length === length) return bytes
    return fail(new RangeError(`reading ${length} bytes at ${offset} of ${name} gave ${bytes.length}`))
  }

  /** Puts the bytes together from the sectors that `readSector` gives. */
  async function gather(
    offset: number,
    length: number,
    readSector: (start: number, end: number) => Promise<Uint8Array | undefined>,
  ): Promise<Uint8Array> {
    const bytes = new Uint8Array(length)
    for (let start = offset - (offset % SECTOR_BYTES); start < offset + length; start += SECTOR_BYTES) {
      const sector = await readSector(start, Math.min(start + SECTOR_BYTES, source.size))
      const first = Math.max(start, offset)
      if (sector) bytes.set(sector.subarray(first - start, offset + length - start), first - offset)
    }
    return bytes
  }

  function readSectors(offset: number, length: number, pause: () => unknown): Promise<Uint8Array> {
    return gather(offset, length, async (start, end) => {
      if (gapWithin(start, end)) return undefined
      await pause()
      const sector = await tryRead(start, end - start)
      if (!sector) addGap(start, end)
      return sector
    })
  }

  async function readOrThrow(start: number, end: number): Promise<Uint8Array> {
    const sector = await tryRead(start, end - start)
    if (!sector) throw latestError
    return sector
  }

  const reader: SectorReader & { failure?: { error: unknown } } = {
    gaps,
    gapWithin,
    tryRead,
    readSectors,
    readAround: async (offset, length, pause): Promise<Uint8Array> =>
      (!gapWithin(offset, offset + length) && (await tryRead(offset, length))) || readSectors(offset, length, pause),
    readAll: async (offset, length): Promise<Uint8Array> =>
      (await tryRead(offset, length)) ?? gather(offset, length, readOrThrow),
  }
  return reader
}
