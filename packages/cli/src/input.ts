import { closeSync, fstatSync, openSync, read, type Stats } from 'node:fs'
import { Socket } from 'node:net'
import { promisify } from 'node:util'
import { CommandError, failureTo } from './errors.ts'

/** An open file, or standard input. */
export interface Input {
  /** For messages. */
  name: string
  stats: Stats
  /** Its bytes. Errors name the file. */
  stream: ReadableStream<Uint8Array<ArrayBuffer>>
}

const readInto = promisify(read)

async function* chunksOf(descriptor: number, chunkBytes: number): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  try {
    for (let chunk = Buffer.alloc(0); ; ) {
      // A read may fill only a part, so the rest serves the next read.
      if (!chunk.length) chunk = Buffer.allocUnsafeSlow(chunkBytes)
      const { bytesRead } = await readInto(descriptor, chunk, 0, chunk.length, null)
      if (!bytesRead) return
      yield chunk.subarray(0, bytesRead)
      chunk = chunk.subarray(bytesRead)
    }
  } finally {
    closeSync(descriptor)
  }
}

function sourceOf(descriptor: number, stats: Stats, chunkBytes: number): AsyncIterator<Uint8Array<ArrayBuffer>> {
  // An inherited pipe or terminal may be non-blocking, which only Node's own stream copes with.
  if (descriptor === 0 && !stats.isFile()) return process.stdin[Symbol.asyncIterator]()
  // A plain read of a silent pipe would keep the process from exiting.
  if (stats.isFIFO()) return new Socket({ fd: descriptor, writable: false })[Symbol.asyncIterator]()
  return chunksOf(descriptor, chunkBytes)
}

/** A stream of `chunks` that reads one ahead at most. Their errors become "cannot read `name`". */
export function streamOf(name: string, chunks: AsyncIterator<Uint8Array<ArrayBuffer>>): Input['stream'] {
  return new ReadableStream({
    async pull(controller: ReadableStreamDefaultController<Uint8Array<ArrayBuffer>>): Promise<void> {
      const { done, value } = await chunks.next().catch((error: unknown) => {
        throw failureTo(`read ${name}`, error)
      })
      if (done) controller.close()
      else controller.enqueue(value)
    },
    async cancel(): Promise<void> {
      await chunks.return?.()
    },
  })
}

/** Opens a file, or standard input for `-`, to be read in pieces of `chunkBytes`. Throws if it cannot be opened. */
export function openInput(path: string, chunkBytes: number = 1 << 18): Input {
  const name = path === '-' ? 'standard input' : path
  try {
    const descriptor = path === '-' ? 0 : openSync(path, 'r')
    const stats = fstatSync(descriptor)
    if (stats.isDirectory()) throw new CommandError(`cannot read ${name}: it is a directory`)
    return { name, stats, stream: streamOf(name, sourceOf(descriptor, stats, chunkBytes)) }
  } catch (error) {
    throw failureTo(`read ${name}`, error)
  }
}
