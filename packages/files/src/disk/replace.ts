// Committing: gives files their names, all of them or none.
import { closeSync, fsyncSync, linkSync, openSync, renameSync, unlinkSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Call } from '../call.ts'
import { inPieces } from '../collections.ts'
import { attempt, detailOf, fileError, hasCode } from '../problems.ts'
import type { Draft } from './draft.ts'
import { entryAt, fileAt } from './facts.ts'
import { backupPath, removeTemporary } from './leftovers.ts'

/** A file, and where it belongs. */
export interface Replacement {
  /** For messages. */
  name: string
  /** A draft, or the path of one of the user's own files, which goes back there after a failure. */
  from: Draft | string
  target: string
  /** Whether there is a file at `target`. Throws if that file may not be replaced. */
  checkTarget(): boolean
  /** A free name under which the file at `target` stays. Without one, that file is deleted. */
  keepAs?: string
}

/** How far one replacement has come. */
interface Change {
  replacement: Replacement
  backup?: string
  isRenamed?: boolean
}

/** The answers of systems that cannot sync a folder, or a folder that may be written but not read. */
const CANNOT_SYNC = ['EINVAL', 'ENOTSUP', 'ENOSYS', 'EBADF', 'EISDIR', 'EPERM', 'EACCES']
const CANNOT_LINK = ['EPERM', 'EACCES', 'ENOTSUP', 'ENOSYS', 'EMLINK', 'EINVAL', 'EISDIR', 'EXDEV']
/** Enough to keep the disk busy, and fewer than a pool keeps open. */
const SYNCED_AT_ONCE = 16

/** The `checkTarget` of a new file: throws if anything has the name `path`. */
export function checkFree(path: string): false {
  if (!entryAt(path, 'write')) return false
  const cause = fileAt(path, 'write') ? 'it exists already' : 'it is a link to nothing; is its disk mounted?'
  throw fileError('name-taken', path, `cannot write ${path}: ${cause}`)
}

/** Puts a folder's list of names on the disk, where the system can do that. */
export function syncFolder(folder: string): void {
  attempt('sync the folder', folder, () => {
    try {
      const descriptor = openSync(folder, 'r')
      try {
        fsyncSync(descriptor)
      } finally {
        closeSync(descriptor)
      }
    } catch (error) {
      if (!hasCode(error, ...CANNOT_SYNC)) throw error
    }
  })
}

/** Syncs and closes the drafts among the replacements. */
export async function finishDrafts(replacements: Replacement[]): Promise<void> {
  const drafts = replacements.flatMap(({ from }) => (typeof from === 'string' ? [] : from))
  for (const some of inPieces(drafts, SYNCED_AT_ONCE)) await Promise.all(some.map((draft) => draft.finish()))
}

/** Windows does not rename over a file that is read-only or open elsewhere, but it can move that file aside. */
function renameOver(call: Call, from: string, target: string): void {
  try {
    renameSync(from, target)
  } catch (error) {
    if (!hasCode(error, 'EPERM', 'EACCES', 'EBUSY') || !entryAt(target, 'write')) throw error
    const aside = backupPath(target)
    renameSync(target, aside)
    try {
      renameSync(from, target)
    } catch (again) {
      renameSync(aside, target)
      throw again
    }
    removeTemporary(call, aside)
  }
}

/** Gives the file at `target` a second name. Without hard links (FAT), its own name is empty for a moment. */
function keepBackup(target: string, backup: string = backupPath(target)): string {
  try {
    // macOS would link to what a symbolic link leads to.
    if (entryAt(target, 'write')?.kind === 'link') renameSync(target, backup)
    else linkSync(target, backup)
  } catch (error) {
    if (!hasCode(error, ...CANNOT_LINK)) throw error
    renameSync(target, backup)
  }
  return backup
}

function undo(call: Call, { replacement: { from, target }, backup, isRenamed }: Change): void {
  const movedFrom = isRenamed && typeof from === 'string' ? from : undefined
  try {
    if (movedFrom) renameSync(target, movedFrom)
    if (backup) {
      renameOver(call, backup, target)
      // Renaming does nothing where both names are links to one file.
      removeTemporary(call, backup)
    } else if (isRenamed && !movedFrom) unlinkSync(target)
  } catch (error) {
    const cause = detailOf(error)
    const message = backup
      ? `cannot put back the old ${target} (${cause}); it is kept as ${backup}`
      : `cannot ${movedFrom ? `rename ${target} back to ${movedFrom}` : `remove ${target}`}: ${cause}`
    call.warn({ reason: 'cannot-clean-up', message, path: target })
  }
}

function checkTargetsDiffer(replacements: Replacement[]): void {
  const names = new Map<string, string>()
  for (const { name, target } of replacements) {
    const other = names.get(target)
    if (other !== undefined)
      throw fileError('cannot-write', name, `cannot write ${name}: it is the same file as ${other}`)
    names.set(target, name)
  }
}

/**
 * Gives all of the files their names, or none: the old files are kept until every new one is on the disk. Drafts must
 * be finished, and the old files closed. Nothing is awaited, so an abort cannot come between two renames.
 */
export function replaceAll(call: Call, replacements: Replacement[]): void {
  call.signal.throwIfAborted()
  checkTargetsDiffer(replacements)
  const changes: Change[] = []
  try {
    for (const replacement of replacements) {
      const { name, from, target, checkTarget, keepAs } = replacement
      attempt('write', name, () => {
        const change: Change = { replacement, backup: checkTarget() ? keepBackup(target, keepAs) : undefined }
        changes.push(change)
        renameOver(call, typeof from === 'string' ? from : from.temporary, target)
        change.isRenamed = true
      })
    }
    if (call.sync) for (const folder of new Set(replacements.map(({ target }) => dirname(target)))) syncFolder(folder)
  } catch (error) {
    for (const change of changes.reverse()) undo(call, change)
    throw error
  }
  for (const { replacement, backup } of changes) {
    if (typeof replacement.from !== 'string') replacement.from.keep()
    if (backup && !replacement.keepAs) removeTemporary(call, backup)
  }
}
