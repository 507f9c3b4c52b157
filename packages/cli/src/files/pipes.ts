// A pipe may stay silent for ever. Waiting for it in the event loop lets Ctrl-C and other failures end the command.
import { constants, openSync } from 'node:fs'
import { createRequire } from 'node:module'
import type { Socket } from 'node:net'
import { hasCode } from '../errors.ts'

const POLL_MS = 20

function socketOver(fd: number, readable: boolean): Socket {
  // Loaded here because few runs need it, and it slows the start.
  const net: typeof import('node:net') = createRequire(import.meta.url)('node:net')
  return new net.Socket({ fd, readable, writable: !readable })
}

/** A `read` over a source of chunks: it copies the next bytes into an array and returns their count, 0 at the end. */
export function readerOf(chunks: () => AsyncIterable<Uint8Array>): (into: Uint8Array) => Promise<number> {
  let iterator: AsyncIterator<Uint8Array> | undefined
  let rest: Uint8Array = new Uint8Array(0)
  return async (into: Uint8Array): Promise<number> => {
    iterator ??= chunks()[Symbol.asyncIterator]()
    while (!rest.length) {
      const { done, value } = await iterator.next()
      if (done) return 0
      rest = value
    }
    const count = Math.min(into.length, rest.length)
    into.set(rest.subarray(0, count))
    rest = rest.subarray(count)
    return count
  }
}

/** Opens a named pipe for reading at once; its first read waits for a writer. */
export function openPipeToRead(path: string): Socket {
  return socketOver(openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), true)
}

/** Opens a named pipe for writing, once it has a reader. A failed write is reported to its callback alone. */
export async function openPipeToWrite(path: string): Promise<Socket> {
  for (;;) {
    try {
      return socketOver(openSync(path, constants.O_WRONLY | constants.O_NONBLOCK), false).on('error', () => {})
    } catch (error) {
      if (!hasCode(error, 'ENXIO')) throw error
      await new Promise((resolve) => setTimeout(resolve, POLL_MS))
    }
  }
}
