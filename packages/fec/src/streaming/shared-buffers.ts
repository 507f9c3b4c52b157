// Sources may all return one buffer, but a job reads them at the same time, because each may be a slow server. So every
// result is copied, and is trusted only once the reads beside it have finished in other memory. If two did use the same
// memory, they are made again, and from then on the sources are read one at a time.
import { isBytes } from '@x/guards'
import { type ByteSource, MAX_READ_BYTES } from '@x/support/source'

/** Reads that were in progress together. */
interface Round {
  running: number
  results: Map<ArrayBufferLike, Uint8Array[]>
  finished: Promise<void>
  finish(): void
}

function startRound(): Round {
  let finish = (): void => {}
  const finished = new Promise<void>((resolve) => {
    finish = resolve
  })
  return { running: 0, results: new Map(), finished, finish }
}

/** Adds a result to its round, and says whether it lies where another does. */
function collides({ results }: Round, result: Uint8Array): boolean {
  const others = results.get(result.buffer) ?? []
  results.set(result.buffer, [...others, result])
  const { byteOffset, length } = result
  return others.some((other) => other.byteOffset < byteOffset + length && byteOffset < other.byteOffset + other.length)
}

/**
 * Returns a function that wraps each of a job's sources. A wrapped source takes reads of any length, and only its own
 * next read reuses the array that it returns.
 */
export function createIsolator(): (source: ByteSource) => ByteSource {
  let round = startRound()
  /** Present once the sources are known to share memory. */
  let queue: Promise<unknown> | undefined

  /** Gives `into`, or else the source's own result if that is not what was asked for. */
  async function copy(source: ByteSource, offset: number, into: Uint8Array): Promise<Uint8Array> {
    const result = await source.read(offset, into.length, into)
    if (result === into || !isBytes(result) || result.length !== into.length) return result
    into.set(result)
    if (!queue && collides(round, result)) queue = round.finished
    return into
  }

  async function copyBesideOthers(source: ByteSource, offset: number, into: Uint8Array): Promise<Uint8Array> {
    const { finished, finish } = round
    round.running++
    try {
      return await copy(source, offset, into)
    } finally {
      if (!--round.running) {
        round = startRound()
        finish()
      }
      await finished
    }
  }

  async function copySafely(source: ByteSource, offset: number, into: Uint8Array): Promise<Uint8Array> {
    const result = queue ? undefined : await copyBesideOthers(source, offset, into)
    if (!queue) return result as Uint8Array
    const alone = queue.then(() => copy(source, offset, into))
    queue = alone.catch(() => {})
    return alone
  }

  return (source: ByteSource): ByteSource => {
    let buffer = new Uint8Array(0)
    return {
      size: source.size,
      async read(offset: number, length: number): Promise<Uint8Array> {
        if (buffer.length < length) buffer = new Uint8Array(length)
        for (let at = 0; at < length; at += MAX_READ_BYTES) {
          const piece = buffer.subarray(at, Math.min(at + MAX_READ_BYTES, length))
          const result = await copySafely(source, offset + at, piece)
          if (result !== piece) return result
        }
        return buffer.subarray(0, length)
      },
    }
  }
}
