// A pipe may stay silent for ever. Waiting for it in the event loop lets an abort or another failure end the call.
import { closeSync, constants, open, openSync, readSync } from 'node:fs'
import type { Socket } from 'node:net'
import type { Readable } from 'node:stream'
import { builtin } from '../builtins.ts'
import { hasCode } from '../problems.ts'
import { orNothing } from './facts.ts'
import type { System } from './system.ts'

/** Bytes that can be read once, in order. */
export interface Reader {
  /** Reads the next bytes into `into` and returns their count, which is 0 only at the end. */
  read(into: Uint8Array): Promise<number>
  close(): void
}

const POLL_MS = 20
const { O_RDONLY, O_WRONLY, O_NONBLOCK } = constants

const sleep = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds))

function socketOver(fd: number, readable: boolean): Socket {
  return new (builtin('node:net').Socket)({ fd, readable, writable: !readable })
}

/** A reader of one of Node's streams. */
export function streamReader(stream: Readable): Reader {
  let iterator: AsyncIterator<Uint8Array> | undefined
  let rest: Uint8Array = new Uint8Array(0)
  // An early error is thrown again by the first read.
  stream.on('error', () => {})
  return {
    async read(into: Uint8Array): Promise<number> {
      iterator ??= stream[Symbol.asyncIterator]()
      while (!rest.length) {
        const { done, value } = await iterator.next()
        if (done) return 0
        rest = value
      }
      const count = Math.min(into.length, rest.length)
      into.set(rest.subarray(0, count))
      rest = rest.subarray(count)
      return count
    },
    close: (): void => void stream.destroy(),
  }
}

/** Reads a pipe by asking it again and again. A read of nothing is its end only once it has had a writer. */
function pollingReader(path: string): Reader {
  let descriptor: number | undefined
  let hadWriter = false
  let isClosed = false
  // This open waits for a writer, and so notices one that comes and goes between two polls.
  open(path, 'r', (error, waiting) => {
    hadWriter = true
    if (error) return
    if (!isClosed) descriptor ??= orNothing(() => openSync(path, O_RDONLY | O_NONBLOCK))
    closeSync(waiting)
  })
  return {
    async read(into: Uint8Array): Promise<number> {
      for (let polls = 0; !isClosed; await sleep(Math.min(polls++, POLL_MS))) {
        // The waiting open gets a head start, or a writer could be gone before it.
        if (descriptor === undefined && polls < POLL_MS) continue
        descriptor ??= openSync(path, O_RDONLY | O_NONBLOCK)
        try {
          const count = readSync(descriptor, into, 0, into.length, null)
          hadWriter ||= count > 0
          if (hadWriter) return count
        } catch (error) {
          if (!hasCode(error, 'EAGAIN')) throw error
          hadWriter = true
        }
      }
      throw new Error('the pipe was closed')
    },
    close(): void {
      if (isClosed) return
      isClosed = true
      // The process cannot exit while the open is waiting.
      if (!hadWriter) orNothing(() => closeSync(openSync(path, O_WRONLY | O_NONBLOCK)))
      if (descriptor !== undefined) closeSync(descriptor)
    },
  }
}

/** Opens a named pipe for reading at once; its first read waits for a writer. */
export function openPipeToRead(path: string, system: System): Reader {
  if (!system.reportsPipeEnd) return pollingReader(path)
  return streamReader(socketOver(openSync(path, O_RDONLY | O_NONBLOCK), true))
}

/** Opens a named pipe for writing, once it has a reader. A failed write is reported to its callback alone. */
export async function openPipeToWrite(path: string, isWanted: () => boolean): Promise<Socket> {
  for (; ; await sleep(POLL_MS)) {
    try {
      return socketOver(openSync(path, O_WRONLY | O_NONBLOCK), false).on('error', () => {})
    } catch (error) {
      if (!hasCode(error, 'ENXIO') || !isWanted()) throw error
    }
  }
}
