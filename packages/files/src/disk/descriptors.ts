// Open files: whole reads and writes, and a pool for when there are more files than may be open.
import { closeSync, fsync, readSync, write, writeSync } from 'node:fs'
import type { Call } from '../call.ts'
import { attempt, hasCode } from '../problems.ts'
import { orNothing } from './facts.ts'

/** A file that a pool can open again. */
export interface PooledFile {
  /** For messages. */
  name: string
  action: 'read' | 'write'
  open(): number
}

/** Descriptors for the files that were used last. Those that are left are closed when the call ends. */
export interface DescriptorPool {
  /** Opens the file unless it is open. The descriptor lasts until the pool has been asked for its limit of others. */
  descriptorOf(file: PooledFile): number
  /** Runs `work` on another thread. Closed meanwhile, the descriptor could go to another file, so closing waits. */
  lend(file: PooledFile, work: (descriptor: number) => Promise<void>): Promise<void>
  close(file: PooledFile): void
  /** Windows cannot replace a file that is open, so this comes before every commit. */
  closeAll(): void
}

/** A pool that keeps at most `limit` files open. */
export function createPool(call: Call, limit: number = Infinity): DescriptorPool {
  const descriptors = new Map<PooledFile, number>()
  const loans = new Map<PooledFile, Promise<unknown>>()

  function close(file: PooledFile): void {
    const [descriptor, loan] = [descriptors.get(file), loans.get(file)]
    if (descriptor === undefined) return
    descriptors.delete(file)
    if (!descriptors.size) call.cleanUps.delete(abandon)
    if (loan) loan.then(() => orNothing(() => closeSync(descriptor)))
    else attempt(file.action, file.name, () => closeSync(descriptor))
  }

  function abandon(): void {
    for (const file of descriptors.keys()) orNothing(() => close(file))
  }

  function descriptorOf(file: PooledFile): number {
    call.signal.throwIfAborted()
    const descriptor = descriptors.get(file) ?? attempt(file.action, file.name, file.open)
    // A Map iterates in order of insertion, so inserting again marks the file as used last.
    descriptors.delete(file)
    descriptors.set(file, descriptor)
    call.cleanUps.add(abandon)
    if (descriptors.size > limit) close(descriptors.keys().next().value as PooledFile)
    return descriptor
  }

  return {
    descriptorOf,
    async lend(file: PooledFile, work: (descriptor: number) => Promise<void>): Promise<void> {
      const working = work(descriptorOf(file)).finally(() => loans.delete(file))
      loans.set(
        file,
        working.catch(() => {}),
      )
      await working
    },
    close,
    closeAll(): void {
      for (const file of descriptors.keys()) close(file)
    },
  }
}

/** Fills `into` from `position`, and returns the count, which is short only at the end of the file. */
export function readAll(descriptor: number, into: Uint8Array, position: number): number {
  let filled = 0
  while (filled < into.length) {
    const count = readSync(descriptor, into, filled, into.length - filled, position + filled)
    if (!count) break
    filled += count
  }
  return filled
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

/** Writes all of `bytes` to a regular file, on another thread. */
export async function writeAllInBackground(descriptor: number, bytes: Uint8Array, position: number): Promise<void> {
  for (let at = 0; at < bytes.length; ) {
    at += await new Promise<number>((resolve, reject) => {
      write(descriptor, bytes, at, bytes.length - at, position + at, (error, count) =>
        error ? reject(error) : resolve(count),
      )
    })
  }
}

/** Waits until a file is on the disk, as far as its file system can do that. */
export function syncFile(descriptor: number): Promise<void> {
  return new Promise((resolve, reject) => {
    fsync(descriptor, (error) => (error && !hasCode(error, 'EINVAL', 'ENOTSUP', 'ENOSYS') ? reject(error) : resolve()))
  })
}
