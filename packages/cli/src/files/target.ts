import { lstatSync, readlinkSync, realpathSync, type Stats, statSync } from 'node:fs'
import { basename, dirname, isAbsolute, join } from 'node:path'
import { CommandError } from '../errors.ts'

/** What writing to a path would reach. */
export interface Target {
  /** Absolute, with every link followed. */
  path: string
  existing?: Stats
  /** Where the path points, if it is a link to nothing. */
  danglesTo?: string
}

/** Follows the links in `path`. Changes nothing, and throws if the folder that it leads to does not exist. */
export function findTarget(path: string): Target {
  const existing = statSync(path, { throwIfNoEntry: false })
  // Devices and pipes are written where they are, and a pipe of the shell has no real path.
  if (existing) return { path: existing.isFile() ? realpathSync.native(path) : path, existing }
  const folder = realpathSync.native(dirname(path))
  if (!lstatSync(path, { throwIfNoEntry: false })) return { path: join(folder, basename(path)) }
  const danglesTo = readlinkSync(path)
  // Not `join`, which would cancel a `..` against a link.
  const next = isAbsolute(danglesTo) ? danglesTo : `${folder}/${danglesTo}`
  if (!statSync(dirname(next), { throwIfNoEntry: false })) {
    throw new CommandError(
      `cannot write ${path}: it is a link to ${danglesTo}, in a missing folder; is that disk mounted?`,
    )
  }
  return { path: findTarget(next).path, danglesTo }
}
