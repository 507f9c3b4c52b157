// Temporary files with random access, which get their names all together or not at all.
import { chmodSync, fsyncSync, lstatSync, openSync, type Stats, statSync } from 'node:fs'
import type { Par2Target } from '@x/par2'
import { attempt, CommandError } from '../errors.ts'
import { isSyncUnsupported, takeTurn, writeAll } from '../files/descriptors.ts'
import { createFile, type Origins } from '../files/permissions.ts'
import { temporaryPath } from '../files/temporaries.ts'
import { descriptorOf, release } from './descriptors.ts'
import { readFully } from './sources.ts'

/** A file that is being written. It is deleted at exit unless it has been renamed. */
export interface Draft extends Par2Target {
  temporary: string
  /** Closes it, and with `sync` first waits until it is on the disk. */
  finish(sync: boolean): Promise<void>
}

/** Opens a draft again. It has the mode of its final file, which may be read-only. */
function reopen(path: string): number {
  const { mode } = statSync(path)
  if ((mode & 0o600) === 0o600) return openSync(path, 'r+')
  chmodSync(path, mode | 0o600)
  const descriptor = openSync(path, 'r+')
  chmodSync(path, mode)
  return descriptor
}

function syncFile(descriptor: number): void {
  try {
    fsyncSync(descriptor)
  } catch (error) {
    if (!isSyncUnsupported(error)) throw error
  }
}

/** Creates an empty draft in `folder`. `name` is for messages. */
export function createDraft(name: string, folder: string, origins: Origins): Draft {
  const temporary = temporaryPath(folder)
  const use = <Result>(work: (descriptor: number) => Result): Result =>
    attempt(`write ${name}`, () => work(descriptorOf(draft, () => reopen(temporary))))
  const draft: Draft = {
    temporary,
    write: (offset, bytes): void => use((descriptor) => writeAll(descriptor, bytes, offset)),
    read: (offset, length): Uint8Array => use((descriptor) => readFully(descriptor, temporary, offset, length)),
    async finish(sync: boolean): Promise<void> {
      if (sync) use(syncFile)
      attempt(`write ${name}`, () => release(draft))
      await takeTurn()
    },
  }
  attempt(`write ${name}`, () => descriptorOf(draft, () => createFile(temporary, origins)))
  return draft
}

/** What has the name `path`, without following a link. */
export function entryAt(path: string): Stats | undefined {
  return attempt(`write ${path}`, () => lstatSync(path, { throwIfNoEntry: false }))
}

/** Throws if anything has the name `path`. Returns false, as a replacement's `checkTarget` does for a new file. */
export function checkFree(path: string): false {
  const entry = entryAt(path)
  if (!entry) return false
  const isDangling = entry.isSymbolicLink() && !statSync(path, { throwIfNoEntry: false })
  throw new CommandError(
    `cannot write ${path}: ${isDangling ? 'it is a link to nothing; is its disk mounted?' : 'it exists already'}`,
  )
}
