import { closeSync, fsyncSync, linkSync, openSync, renameSync, unlinkSync } from 'node:fs'
import { dirname } from 'node:path'
import { attempt, causeOf, hasCode } from '../errors.ts'
import { warn } from '../terminal.ts'
import { backupPath, removeTemporary } from './temporaries.ts'

/** A finished temporary file, and where it belongs. */
export interface Replacement {
  /** For messages. */
  name: string
  temporary: string
  target: string
  sync: boolean
  /** Whether there is a file at `target`. Throws if that file may not be replaced. */
  checkTarget(): boolean
  /** A free name under which the file at `target` stays. Without one, that file is deleted. */
  keepAs?: string
  /** Whether `temporary` is one of the user's own files, which must go back to that name after a failure. */
  isMove?: boolean
}

/** The answers of systems that cannot sync a folder, or a folder that may be written but not read. */
const CANNOT_SYNC = ['EINVAL', 'ENOTSUP', 'ENOSYS', 'EBADF', 'EISDIR', 'EPERM', 'EACCES']

/** Puts a folder's list of names on the disk, where the system can do that. */
export function syncFolder(folder: string): void {
  attempt(`sync the folder ${folder}`, () => {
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

/** Gives the file at `target` a second name. Without hard links (FAT), its own name is empty for a moment. */
function keepBackup(target: string, backup: string = backupPath(dirname(target))): string {
  try {
    linkSync(target, backup)
  } catch (error) {
    if (!hasCode(error, 'EPERM', 'EACCES', 'ENOTSUP', 'ENOSYS', 'EMLINK', 'EINVAL', 'EISDIR', 'EXDEV')) throw error
    renameSync(target, backup)
  }
  return backup
}

interface Change {
  target: string
  backup?: string
  keepAs?: string
  movedFrom?: string
}

function undo({ target, backup, movedFrom }: Change): void {
  try {
    if (movedFrom) renameSync(target, movedFrom)
    if (!backup) {
      if (!movedFrom) unlinkSync(target)
      return
    }
    renameSync(backup, target)
    // Renaming does nothing where both names are links to one file.
    removeTemporary(backup)
  } catch (error) {
    if (backup) warn(`cannot put back the old ${target} (${causeOf(error)}); it is kept as ${backup}`)
    else if (movedFrom) warn(`cannot rename ${target} back to ${movedFrom}: ${causeOf(error)}`)
    else if (!hasCode(error, 'ENOENT')) warn(`cannot remove ${target}: ${causeOf(error)}`)
  }
}

/** Gives all of the files their names, or none: the old files are kept until every new one is on the disk. */
export function replaceAll(replacements: Replacement[]): void {
  const changes: Change[] = []
  try {
    for (const { name, temporary, target, checkTarget, keepAs, isMove } of replacements) {
      attempt(`write ${name}`, () => {
        const change: Change = { target, keepAs, backup: checkTarget() ? keepBackup(target, keepAs) : undefined }
        changes.push(change)
        renameSync(temporary, target)
        if (isMove) change.movedFrom = temporary
      })
    }
    const folders = replacements.filter(({ sync }) => sync).map(({ target }) => dirname(target))
    for (const folder of new Set(folders)) syncFolder(folder)
  } catch (error) {
    for (const change of changes.reverse()) undo(change)
    throw error
  }
  for (const { backup, keepAs } of changes) if (backup && !keepAs) removeTemporary(backup)
}
