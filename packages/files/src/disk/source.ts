// Files on the disk as the libraries' sources of bytes. The libraries go round the sectors that cannot be read.
import { openSync } from 'node:fs'
import type { ByteSource } from '@x/fec'
import { attempt, changedWhileRead, FileError, isOutOfResources } from '../problems.ts'
import { type DescriptorPool, type PooledFile, readAll } from './descriptors.ts'
import type { FoundFile } from './facts.ts'

/** A file that is read in any order. */
export interface DiskSource extends ByteSource {
  /** Opens it now, and throws if that fails. Otherwise the first read does, and a failure there stops the call. */
  open(): void
}

/** Gives an array of `length` bytes, which the next use overwrites. */
export type ReusedBuffer = (length: number) => Uint8Array

/** A buffer that grows to the longest read. */
export function createReusedBuffer(): ReusedBuffer {
  let bytes = new Uint8Array(0)
  return (length): Uint8Array => {
    if (bytes.length < length) bytes = new Uint8Array(length)
    return bytes.subarray(0, length)
  }
}

/** Fills `into` from `offset`. Throws if the file has become too short. */
export function readExactly(descriptor: number, name: string, into: Uint8Array, offset: number): Uint8Array {
  if (attempt('read', name, () => readAll(descriptor, into, offset)) < into.length) throw changedWhileRead(name)
  return into
}

/** A disk has no size in its facts, so its end is found by bisection. */
function sizeOfDisk(descriptor: number): number {
  let size = 0
  for (let step = 2 ** 50; step >= 1; step /= 2)
    if (readAll(descriptor, new Uint8Array(1), size + step - 1)) size += step
  return size
}

/** A regular file or a disk as a source. Does not check that it is still as it was found. */
export function sourceOf(
  { path, facts }: FoundFile,
  pool: DescriptorPool,
  buffer: ReusedBuffer = createReusedBuffer(),
): DiskSource {
  const name = `${path}`
  const file: PooledFile = { name, action: 'read', open: (): number => openSync(path, 'r') }
  return {
    size: facts.kind === 'file' ? facts.size : attempt('read', name, () => sizeOfDisk(pool.descriptorOf(file))),
    open: (): void => void pool.descriptorOf(file),
    read(offset: number, length: number, into: Uint8Array = buffer(length)): Uint8Array {
      let descriptor: number | undefined
      try {
        descriptor = pool.descriptorOf(file)
        return readExactly(descriptor, name, into, offset)
      } catch (error) {
        // Any other error counts as a bad sector.
        if (!(error instanceof FileError)) throw error
        const fatal = descriptor === undefined || isOutOfResources(error) || error.problem.reason === 'changed'
        throw Object.assign(error, { fatal })
      }
    },
  }
}
