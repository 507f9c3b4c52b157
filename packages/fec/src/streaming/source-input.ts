import { BLOB_PIECE_BYTES, createBlobCache } from '@x/support/blob-cache'
import { createSectorReader, SECTOR_BYTES } from '@x/support/sector-reader'
import { type ByteSource, kindOfSource, type SourceLike, sourceOf } from '@x/support/source'
import { createTurnTaker } from '@x/support/turns'
import { type AsyncInput, arrayInput, plainView, viewWithin } from './byte-input.ts'
import { createIsolator } from './shared-buffers.ts'
import { withinTime } from './time-limit.ts'

/** What is read at once from all the sources together. A read of a Blob costs far more than one of a file. */
const CHUNK_BYTES = 2_097_152
const BLOB_CHUNK_BYTES = 33_554_432
/** For less of the file than this, only the blocks that are needed are read. */
const MIN_CHUNKED_BYTES = 1_048_576

/** The source, but it calls `onTimeout` for a read that takes too long, and fails that read and all later ones. */
function withTimeLimit(source: ByteSource, timeout: number, onTimeout: (at: number, error: Error) => void): ByteSource {
  let timedOut: Error | undefined
  return {
    size: source.size,
    async read(offset: number, length: number): Promise<Uint8Array> {
      let result: unknown
      async function read(): Promise<void> {
        result = await source.read(offset, length)
      }
      if (timedOut) throw timedOut
      await withinTime(read(), timeout, (error) => {
        timedOut = error
        onTimeout(offset, error)
      })
      if (timedOut) throw timedOut
      return result as Uint8Array
    },
  }
}

/** What cannot be read becomes a gap, and reading goes on after it. `prepare` wraps the source last. */
function sourceInput(
  given: ByteSource,
  prepare: (source: ByteSource) => ByteSource,
  chunkEndFrom: (position: number) => number,
  timeout?: number,
): AsyncInput {
  const breakOff = (size: number, error: Error): unknown =>
    Object.assign(input, { size, failure: { error }, brokeOff: true })
  const sectors = createSectorReader(prepare(timeout ? withTimeLimit(given, timeout, breakOff) : given), 'a share')
  const takeTurn = createTurnTaker()
  let bytes: Uint8Array = new Uint8Array(0)
  let start = 0
  let wantedStart = 0
  let wantedEnd = 0
  let isPatched = false
  let closed: { reason: unknown } | undefined

  async function pause(): Promise<void> {
    await takeTurn()
    if (closed) throw closed.reason
  }

  /** The bytes that are wanted, and those up to a chunk if they can be had, unless they take several reads. */
  async function readAtOnce(): Promise<Uint8Array | undefined> {
    const chunkEnd = Math.min(chunkEndFrom(wantedStart), input.size)
    const gap = sectors.gapWithin(wantedStart, Math.max(chunkEnd, wantedEnd))
    const chunk = chunkEnd > wantedEnd && !gap && (await sectors.tryRead(wantedStart, chunkEnd - wantedStart))
    // Near the start of a gap, a narrow read may miss the bad bytes. Deep inside one it is not worth the wait.
    const isHopeless = gap && gap.start + 2 * SECTOR_BYTES <= wantedStart
    return chunk || (isHopeless ? undefined : sectors.tryRead(wantedStart, wantedEnd - wantedStart))
  }

  const input: AsyncInput = {
    size: given.size,
    lookahead: Infinity,
    want(position: number, length: number): void {
      wantedStart = Math.max(0, position)
      wantedEnd = Math.min(position + length, input.size)
    },
    view: (position, length): Uint8Array =>
      viewWithin(bytes, start, position, Math.max(0, Math.min(length, input.size - position))),
    hasGap: (position, length): boolean => isPatched && sectors.gapWithin(position, position + length) !== undefined,
    release: (): void => {},
    awaitedEnd(): number {
      const isThere = wantedStart >= start && wantedEnd <= start + bytes.length
      return isThere || wantedStart >= Math.min(wantedEnd, input.size) ? 0 : wantedEnd
    },
    async fill(): Promise<void> {
      const whole = await readAtOnce()
      bytes = plainView(whole ?? (await sectors.readSectors(wantedStart, wantedEnd - wantedStart, pause)))
      start = wantedStart
      isPatched = !whole
      input.failure ??= sectors.failure
    },
    close(reason: unknown): void {
      closed = { reason }
    },
  }
  return input
}

/**
 * Returns a function that makes the `count` inputs of one job from sources of any kind. The less of the file is wanted,
 * the less they read at a time. A read that takes over `timeout` milliseconds ends its input there.
 */
export function createSourceOpener(
  count: number,
  wantedBytes: number,
  timeout?: number,
): (source: SourceLike) => AsyncInput {
  const isolate = createIsolator()
  const chunked = wantedBytes < MIN_CHUNKED_BYTES ? 0 : wantedBytes
  const ownBytes = Math.floor(Math.min(CHUNK_BYTES, chunked / 16) / count)
  const pieceBytes = Math.min(BLOB_PIECE_BYTES, Math.floor(Math.min(BLOB_CHUNK_BYTES, chunked) / count))
  const openBlob = createBlobCache(pieceBytes, 2 * count * pieceBytes)
  const pieceEndFrom = (position: number): number => position - (position % pieceBytes) + pieceBytes
  const asItIs = (source: ByteSource): ByteSource => source

  return (source: SourceLike): AsyncInput => {
    const kind = kindOfSource(source)
    if (kind === 'array')
      return { ...arrayInput(source as Uint8Array), awaitedEnd: (): number => 0, fill: async (): Promise<void> => {} }
    if (kind === 'blob' && pieceBytes) return sourceInput(openBlob(source as Blob), asItIs, pieceEndFrom, timeout)
    return sourceInput(sourceOf(source), isolate, (position): number => position + ownBytes, timeout)
  }
}
