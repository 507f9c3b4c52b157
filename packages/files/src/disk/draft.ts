// The one kind of temporary output. It gets its name in replace.ts, or is deleted when the call ends.
import { chmodSync, openSync } from 'node:fs'
import type { Call } from '../call.ts'
import { attempt, failureTo } from '../problems.ts'
import { type DescriptorPool, type PooledFile, syncFile, writeAll, writeAllInBackground } from './descriptors.ts'
import { existingFileAt, orNothing } from './facts.ts'
import { removeTemporary, temporaryPath } from './leftovers.ts'
import { createFile, type Origins } from './permissions.ts'
import { readExactly } from './source.ts'

/** A file that is being written under a temporary name. Its errors have the name that it is to get. */
export interface Draft {
  temporary: string
  write(offset: number, bytes: Uint8Array): void
  /** `write` on another thread. One at a time. */
  writeInBackground(offset: number, bytes: Uint8Array): Promise<void>
  read(offset: number, into: Uint8Array): Uint8Array
  /** Closes it, and first waits until it is on the disk if it is to be synced. Only the first call does anything. */
  finish(): Promise<void>
  /** Closes and deletes it, unless it has been given its name. */
  discard(): void
  /** Says that it has been given its name. */
  keep(): void
}

/** Where a draft is written, and who may read it. */
export interface DraftOptions extends Origins {
  /** For messages. */
  name: string
  folder: string
  /** Default: as the call says. */
  sync?: boolean
}

/** Opens a draft again. It has the mode of its final file, which may be read-only. */
function reopen(path: string): number {
  const { mode } = existingFileAt(path)
  if ((mode & 0o600) === 0o600) return openSync(path, 'r+')
  chmodSync(path, mode | 0o600)
  const descriptor = openSync(path, 'r+')
  chmodSync(path, mode)
  return descriptor
}

/** Creates an empty draft. */
export function createDraft(call: Call, pool: DescriptorPool, options: DraftOptions): Draft {
  const { name, folder, sync = call.sync } = options
  const temporary = temporaryPath(folder)
  const file: PooledFile = { name, action: 'write', open: (): number => createFile(temporary, options, call.system) }
  const fail = (error: unknown): Promise<never> => Promise.reject(failureTo('write', name, error))
  let finishing: Promise<void> | undefined

  function discard(): void {
    if (!call.cleanUps.delete(discard)) return
    orNothing(() => pool.close(file))
    removeTemporary(call, temporary)
  }

  async function finish(): Promise<void> {
    if (sync) await pool.lend(file, syncFile).catch(fail)
    pool.close(file)
  }

  call.signal.throwIfAborted()
  call.cleanUps.add(discard)
  pool.descriptorOf(file)
  file.open = (): number => reopen(temporary)
  return {
    temporary,
    write: (offset, bytes): void => attempt('write', name, () => writeAll(pool.descriptorOf(file), bytes, offset)),
    writeInBackground: (offset, bytes): Promise<void> =>
      pool.lend(file, (descriptor) => writeAllInBackground(descriptor, bytes, offset)).catch(fail),
    read: (offset, into): Uint8Array => readExactly(pool.descriptorOf(file), name, into, offset),
    finish(): Promise<void> {
      finishing ??= finish()
      return finishing
    },
    discard,
    keep: (): void => void call.cleanUps.delete(discard),
  }
}
