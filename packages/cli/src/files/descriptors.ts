// Files are mostly read and written synchronously, which costs least, so the event loop must be given its turns by hand.
import { write, writeSync } from 'node:fs'
import { hasCode } from '../errors.ts'

const TURN_MS = 30
let lastTurn = 0

/** Lets the event loop run if it has not for a while, so that Ctrl-C and the progress bar work. */
export async function takeTurn(): Promise<void> {
  if (Date.now() - lastTurn < TURN_MS) return
  await new Promise(setImmediate)
  lastTurn = Date.now()
}

/** Writes all of `bytes` or throws: one write may take only a part, as on a disk that is filling up. */
export function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let at = 0; at < bytes.length; ) {
    try {
      at += writeSync(descriptor, bytes, at, bytes.length - at, position === undefined ? null : position + at)
    } catch (error) {
      if (!hasCode(error, 'EAGAIN')) throw error
      // An inherited pipe may be non-blocking: sleep until its reader has made room.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.1)
    }
  }
}

/** Appends all of `bytes` to a regular file, on another thread. */
export async function writeAllInBackground(descriptor: number, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length; ) {
    at += await new Promise<number>((resolve, reject) => {
      write(descriptor, bytes, at, (error, count) => (error ? reject(error) : resolve(count)))
    })
  }
}

/** Whether a failed `fsync` says only that the file system cannot sync, and so has done all that it can. */
export function isSyncUnsupported(error: unknown): boolean {
  return hasCode(error, 'EINVAL', 'ENOTSUP', 'ENOSYS')
}
