// The folder that a set's names are relative to. A link may be read wherever it leads, but nothing is written outside.
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path'
import { entryAt, fileAt, realPath } from '../disk/facts.ts'
import { fileError } from '../problems.ts'

/** The real path of the base folder: the one given, or else that of the .par2 file. */
export function findBaseFolder(par2Path: string, base: string = dirname(par2Path)): string {
  if (fileAt(base)?.kind !== 'folder') throw fileError('not-found', base, `there is no folder ${base}`)
  return realPath(base)
}

/** Whether a real path is the base folder or lies in it. */
export function isInside(base: string, path: string): boolean {
  const steps = relative(base, path)
  return !isAbsolute(steps) && steps.split(sep)[0] !== '..'
}

/** The name that a set has for a real path inside the base folder. */
export function nameInSet(base: string, path: string): string {
  return relative(base, path).split(sep).join('/')
}

/** The name that a set has for an existing path, if that is in the base folder or is reached through a link in it. */
export function findNameInSet(base: string, path: string, realFolder: (folder: string) => string): string | undefined {
  const steps: string[] = []
  for (let inner = path; inner !== dirname(inner) && basename(inner) !== '..'; inner = dirname(inner)) {
    steps.unshift(basename(inner))
    const folder = realFolder(dirname(inner))
    if (isInside(base, folder)) return nameInSet(base, join(folder, ...steps))
  }
  return undefined
}

/** The folders on the way to `path` that do not exist, outermost first, and the innermost name that does. */
export function foldersTo(path: string): { existing: string; missing: string[] } {
  const missing: string[] = []
  let existing = dirname(path)
  for (; !entryAt(existing); existing = dirname(existing)) missing.unshift(existing)
  return { existing, missing }
}

/** A path beside the .par2 file, written as that was. */
export function besidePar2(par2Path: string, name: string): string {
  const folder = dirname(par2Path)
  return folder === '.' ? name : folder + sep + name
}
