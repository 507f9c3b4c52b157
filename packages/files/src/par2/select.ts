// Chooses the files that a set is to protect.
import { join, sep } from 'node:path'
import { remembering } from '../collections.ts'
import { checkReadable, entryAt, type Facts, fileAt, namesIn, realPath } from '../disk/facts.ts'
import { parseTemporary } from '../disk/leftovers.ts'
import { fileError, isOutOfResources, mayBeMisread, misreadName, type Problem, problemOf } from '../problems.ts'
import { findNameInSet } from './base-folder.ts'
import type { DiskFile, Session } from './session.ts'

/** Options that say which files to protect. */
export interface SelectOptions {
  /** Whether the files in folders are protected too. Default false. */
  recurse?: boolean
  /** Whether links to folders are followed inside those. A link to a file is always read. Default false. */
  followLinks?: boolean
}

/** Something that is not protected, and why. */
export interface Skipped extends Problem<'skipped' | 'skipped-folder' | 'skipped-outside'> {
  path: string
  /** The cause alone, such as "it is empty". */
  detail: string
}

/** The files that paths stand for. */
export interface Selection {
  /** Each once, and none empty. */
  files: DiskFile[]
  /** What PAR2 cannot hold, or was not asked for. */
  skipped: Skipped[]
  /** The files and folders that should have been protected, and cannot be read. */
  problems: Problem[]
}

/** Throws if a path that is named cannot be protected. What is only found in a folder never stops the others. */
export async function selectFiles(
  session: Session,
  base: string,
  paths: readonly string[],
  { recurse, followLinks }: SelectOptions,
): Promise<Selection> {
  const files = new Map<string, DiskFile>()
  const selection: Selection = { files: [], skipped: [], problems: [] }
  const realFolder = remembering<string, string>(realPath)

  function skip(path: string, detail: string, reason: Skipped['reason'] = 'skipped'): void {
    selection.skipped.push({ reason, message: `${path} is not protected: ${detail}`, path, detail })
  }

  function addFile(path: string, facts: Facts | undefined, isNamed: boolean): void {
    function leaveOut(reason: 'not-found' | 'outside-base', cause: string): void {
      if (isNamed) throw fileError(reason, path, `cannot protect ${path}: ${cause}`)
      skip(path, cause, reason === 'outside-base' ? 'skipped-outside' : 'skipped')
    }
    const name = facts?.kind === 'file' ? findNameInSet(base, path, realFolder) : undefined
    if (facts?.kind !== 'file') leaveOut('not-found', facts ? 'it is not a regular file' : 'there is no such file')
    else if (name === undefined) leaveOut('outside-base', `it lies outside the base folder ${base}`)
    else {
      if (facts.size) checkReadable(path)
      files.set(name, session.fileOf(name, { path, facts }))
    }
  }

  /** `within` are the real paths of the folders on the way to it, of which a path that is named has none. */
  async function addFolder(path: string, within: string[]): Promise<void> {
    if (!recurse) return skip(path, 'it is a folder, and recursion was not asked for', 'skipped-folder')
    if (within.length && !followLinks && entryAt(path)?.kind === 'link') return skip(path, 'it is a link to a folder')
    if (within.includes(realFolder(path))) return skip(path, 'it is a link to a folder that it is in')
    for (const name of namesIn(path)) {
      // `join` would cancel a `..` against a link.
      const inner = path.includes('..') ? `${path.replace(/\/$/, '')}${sep}${name}` : join(path, name)
      if (!parseTemporary(name)) await add(inner, [...within, realFolder(path)])
    }
  }

  async function add(path: string, within: string[]): Promise<void> {
    await session.call.takeTurn()
    try {
      const facts = fileAt(path)
      if (!facts && mayBeMisread(path)) selection.problems.push(misreadName(path).problem)
      else if (facts?.kind === 'folder') await addFolder(path, within)
      else addFile(path, facts, !within.length)
    } catch (error) {
      if (!within.length || isOutOfResources(error)) throw error
      selection.problems.push(problemOf(error))
    }
  }

  for (const path of paths) await add(path, [])
  for (const file of files.values()) {
    if (file.facts.size) selection.files.push(file)
    else skip(`${file.path}`, 'it is empty')
  }
  return selection
}
