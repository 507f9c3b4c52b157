// The folder that a set's names are relative to. No name from a packet is followed out of it.
import { realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path'
import { attempt, CommandError } from '../errors.ts'
import { usageError } from './exit-codes.ts'
import { statIfPresent } from './sources.ts'

/** An absolute path with every link followed. The file must exist. */
export function realPath(path: string | Buffer): string {
  return attempt(`read ${path}`, () => realpathSync.native(path))
}

/** The real path of the base folder: the one given with `-B`, or else that of the .par2 file. */
export function findBaseFolder(par2Path: string, basePath: string = dirname(par2Path)): string {
  if (!statIfPresent(basePath)?.isDirectory()) throw usageError(`there is no folder ${basePath}`)
  return realPath(basePath)
}

/** Whether a real path is the base folder or lies in it. */
export function isInside(base: string, path: string): boolean {
  const steps = relative(base, path)
  return !isAbsolute(steps) && steps.split(sep)[0] !== '..'
}

/** An absolute path with the links among its folders followed, but not a link in its last part. */
export function realEntry(path: string): string {
  return join(realPath(dirname(path)), basename(path))
}

/** The name that a set has for a path inside the base folder. */
export function nameInSet(base: string, path: string): string {
  return relative(base, path).split(sep).join('/')
}

/** Throws if an existing file or folder is outside the base folder once its links are followed. */
export function checkInside(base: string, path: string | Buffer): void {
  if (isInside(base, realPath(path))) return
  throw new CommandError(`${path} is reached through a link that leads outside the base folder, so it is not used`)
}

/** The folders on the way to `path` that do not exist, outermost first, and the innermost one that does. */
export function foldersTo(base: string, path: string): { existing: string; missing: string[] } {
  const missing: string[] = []
  let existing = dirname(path)
  for (; !statIfPresent(existing); existing = dirname(existing)) missing.unshift(existing)
  checkInside(base, existing)
  return { existing, missing }
}
