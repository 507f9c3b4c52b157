import { readlinkSync, realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, sep } from 'node:path'
import { attempt, fileError } from '../problems.ts'
import { entryAt, type Facts, fileAt } from './facts.ts'

/** What writing to a path would reach. */
export interface Target {
  /** Absolute, with every link followed. */
  path: string
  existing?: Facts
  /** The number of links on the way, apart from links to folders. */
  links: number
  /** Where the path points, if it is a link to nothing. */
  danglesTo?: string
}

/** An absolute path with the links among its folders followed, but not a link in its last part. */
export function realEntry(path: string, action: 'read' | 'write' = 'read'): string {
  return join(
    attempt(action, path, () => realpathSync.native(dirname(path))),
    basename(path),
  )
}

function follow(path: string): Target {
  const existing = fileAt(path, 'write')
  // Devices and pipes are written where they are, and a pipe of the shell has no real path.
  if (existing && existing.kind !== 'file') return { path, existing, links: 0 }
  const entry = realEntry(path, 'write')
  // The real path also has the case that the name has on the disk.
  if (entryAt(path, 'write')?.kind !== 'link')
    return { path: existing ? realpathSync.native(path) : entry, existing, links: 0 }
  const pointsTo = readlinkSync(path)
  // Not `join`, which would cancel a `..` against a link.
  const next = isAbsolute(pointsTo) ? pointsTo : dirname(entry) + sep + pointsTo
  if (!fileAt(dirname(next), 'write')) {
    const cause = `it is a link to ${pointsTo}, in a missing folder; is that disk mounted?`
    throw fileError('cannot-write', path, `cannot write ${path}: ${cause}`)
  }
  const target = follow(next)
  return { ...target, links: target.links + 1, danglesTo: existing ? undefined : pointsTo }
}

/** Follows the links in `path`. Changes nothing, and throws if the folder that it leads to does not exist. */
export function findTarget(path: string): Target {
  return attempt('write', path, () => follow(path))
}
