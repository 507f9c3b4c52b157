import { checkBytes } from '@x/guards'
import { type AsyncInput, plainView, viewWithin } from './byte-input.ts'
import { withinTime } from './time-limit.ts'

/** Bytes that can be read in any order, such as a file or a URL that takes range requests. */
export interface ByteSource {
  /** Its length in bytes. */
  size: number
  /**
   * Returns exactly the `length` bytes at `offset`, which never pass the end. The array is not changed, and may be
   * reused by the next read of this source. If it throws, only those bytes count as unreadable.
   */
  read(offset: number, length: number): Uint8Array | Promise<Uint8Array>
}

/** The least that a disk loses at once. */
const SECTOR_BYTES = 4096
/** An unreadable run is tried sector by sector up to this length. After that each failure skips a sixteenth of it. */
const PATIENCE_BYTES = 1_048_576

interface Gap {
  start: number
  end: number
}

/** A `Blob` as a source. A source is returned as it is. */
export function sourceOf(given: Blob | ByteSource): ByteSource {
  if ('read' in given) return given
  return {
    size: given.size,
    read: async (offset, length): Promise<Uint8Array> =>
      new Uint8Array(await given.slice(offset, offset + length).arrayBuffer()),
  }
}

/**
 * An input over a source, which is read at least `chunkBytes` at a time. What cannot be read becomes a gap, and reading
 * goes on after it. A read that takes over `timeout` milliseconds ends the input there.
 */
export function sourceInput(source: ByteSource, chunkBytes: number, timeout?: number): AsyncInput {
  let bytes: Uint8Array = new Uint8Array(0)
  let start = 0
  let wantedStart = 0
  let wantedEnd = 0
  /** Remembered because a failing disk takes seconds over each bad sector. */
  let gaps: Gap[] = []
  let isPatched = false

  const overlapsGap = (from: number, to: number): boolean => gaps.some((gap) => gap.start < to && from < gap.end)

  async function tryRead(from: number, to: number): Promise<Uint8Array | undefined> {
    let result: { value: unknown } | undefined
    const read = async (): Promise<void> => {
      try {
        result = { value: await source.read(from, to - from) }
      } catch (error) {
        input.failure ??= { error }
      }
    }
    if (input.brokeOff) return undefined
    await withinTime(read(), timeout, (error) =>
      Object.assign(input, { size: from, failure: { error }, brokeOff: true }),
    )
    if (!result) return undefined
    checkBytes('the result of read', result.value)
    if (result.value.length === to - from) return plainView(result.value)
    input.failure ??= { error: new RangeError(`read gave ${result.value.length} bytes instead of ${to - from}`) }
    return undefined
  }

  function addGap(from: number, to: number): void {
    const run = gaps.find((gap) => gap.end === from)
    if (!run) gaps.push({ start: from, end: to })
    else if (to - run.start < PATIENCE_BYTES) run.end = to
    else run.end = to + Math.floor((to - run.start) / SECTOR_BYTES / 16) * SECTOR_BYTES
  }

  async function readSectors(): Promise<Uint8Array> {
    const patched = new Uint8Array(wantedEnd - wantedStart)
    for (let sector = wantedStart - (wantedStart % SECTOR_BYTES); sector < wantedEnd; sector += SECTOR_BYTES) {
      const end = Math.min(sector + SECTOR_BYTES, source.size)
      if (overlapsGap(sector, end)) continue
      const part = await tryRead(sector, end)
      if (!part) addGap(sector, end)
      else
        patched.set(
          part.subarray(Math.max(0, wantedStart - sector), wantedEnd - sector),
          Math.max(0, sector - wantedStart),
        )
    }
    return patched
  }

  const input: AsyncInput = {
    size: source.size,
    lookahead: Infinity,
    want(position: number, length: number): void {
      wantedStart = Math.max(0, position)
      wantedEnd = Math.min(position + length, input.size)
    },
    view: (position, length): Uint8Array =>
      viewWithin(bytes, start, position, Math.max(0, Math.min(length, input.size - position))),
    hasGap: (position, length): boolean => isPatched && overlapsGap(position, position + length),
    release(position: number): void {
      if (gaps.length) gaps = gaps.filter((gap) => gap.end >= position)
    },
    awaitedEnd(): number {
      const isThere = wantedStart >= start && wantedEnd <= start + bytes.length
      return isThere || wantedStart >= Math.min(wantedEnd, input.size) ? 0 : wantedEnd
    },
    async fill(): Promise<void> {
      const chunkEnd = Math.min(wantedStart + chunkBytes, input.size)
      const chunk =
        chunkEnd > wantedEnd && !overlapsGap(wantedStart, chunkEnd) && (await tryRead(wantedStart, chunkEnd))
      // Near the start of a gap, a narrow read may miss the bad bytes. Deep inside one it is not worth the wait.
      const isHopeless = gaps.some((gap) => gap.start + 2 * SECTOR_BYTES <= wantedStart && wantedStart < gap.end)
      const whole = chunk || (isHopeless ? undefined : await tryRead(wantedStart, wantedEnd))
      bytes = whole ?? (await readSectors())
      start = wantedStart
      isPatched = !whole
    },
  }
  return input
}
