// Puts rebuilt and renamed files in their places: all of them, or after any failure none.
import { mkdirSync, rmdirSync, type Stats, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Par2FileReport, Par2Set } from '@x/par2'
import { attempt, CommandError } from '../errors.ts'
import { type Replacement, replaceAll, syncFolder } from '../files/replace.ts'
import { findTarget } from '../files/target.ts'
import { isSameFile } from '../input.ts'
import { warn } from '../terminal.ts'
import { foldersTo, isInside, nameInSet } from './base-folder.ts'
import { checkFree, createDraft, type Draft, entryAt } from './drafts.ts'
import type { DataFiles } from './locate.ts'
import { checkUnchanged, type DiskFile } from './sources.ts'

/** A file that has been put right. */
export interface Restored {
  name: string
  /** The file that was renamed to it. */
  movedFrom?: string
  /** Where the damaged file is now. */
  backup?: string
}

/** A repair in progress. */
export interface Restoration {
  /** For `repairPar2To`. Creates a temporary file, and nothing else. */
  open(file: Par2FileReport): Draft | null
  /** Call it once every rebuilt file is known to be right. Throws if one of the files that were read has changed. */
  commit(sync: boolean, keepBackups: boolean): Promise<Restored[]>
}

interface Step {
  name: string
  target: string
  /** The file or link that has the name now. */
  existing?: Stats
  draft?: Draft
  /** Instead of a draft: the file that is renamed. */
  moved?: DiskFile
}

/** Makes the folders that `work` needs, and removes them again if it fails. */
function withFolders(folders: Set<string>, sync: boolean, work: () => void): void {
  const made: string[] = []
  try {
    for (const folder of folders) {
      attempt(`create the folder ${folder}`, () => mkdirSync(folder))
      made.push(folder)
      if (sync) syncFolder(dirname(folder))
    }
    work()
  } catch (error) {
    try {
      for (const folder of made.reverse()) rmdirSync(folder)
    } catch {
      // An empty folder does no harm, and the first error says more.
    }
    throw error
  }
}

function checkTarget({ target, existing }: Step): boolean {
  if (!existing) return checkFree(target)
  const now = entryAt(target)
  if (now && isSameFile(existing, now)) return true
  throw new CommandError(`${target} changed while it was being repaired`)
}

/** Starts a repair of the set's files in `base`. */
export function startRestoration(base: string, set: Par2Set, volumes: DiskFile[], found: DataFiles): Restoration {
  const steps: Step[] = []
  const md5ByName = new Map(set.files.map((file) => [file.name, file.md5]))
  const reserved = new Set(set.files.flatMap((file) => file.spellings).map((name) => join(base, name)))

  /** The first of `name.1`, `name.2` and so on that is free. */
  function backupName(target: string): string {
    let number = 1
    while (reserved.has(`${target}.${number}`) || entryAt(`${target}.${number}`)) number++
    return `${target}.${number}`
  }

  /** A file outside the base folder may be someone's backup, and a link may not work from elsewhere. Those are copied. */
  function canMove({ path, stats }: DiskFile, folder: string): boolean {
    return isInside(base, `${path}`) && entryAt(`${path}`)?.isFile() === true && stats.dev === statSync(folder).dev
  }

  /** Whether `target` is a link to another file of the set that has the same contents. */
  function isLinkToTwin(target: string, name: string): boolean {
    if (!entryAt(target)?.isSymbolicLink()) return false
    const twin = nameInSet(base, attempt(`write ${target}`, () => findTarget(target)).path)
    return md5ByName.get(twin) === md5ByName.get(name)
  }

  function open({ name, foundAs }: Par2FileReport): Draft | null {
    const own = found.own.get(name)
    if (Buffer.isBuffer(own?.path)) warn(`the damaged ${name} has a name that is not UTF-8, so it is rebuilt beside it`)
    const target = typeof own?.path === 'string' ? own.path : join(base, name)
    const existing = own && entryAt(target)
    const folder = foldersTo(base, target).existing
    // Repairing the twin repairs the link too, so this draft is only checked.
    if (isLinkToTwin(target, name)) return createDraft(target, folder, { sources: volumes.map((file) => file.stats) })
    if (!existing) checkFree(target)
    const extra = foundAs === undefined ? undefined : found.extra.get(foundAs)
    if (extra && canMove(extra, folder)) {
      steps.push({ name, target, existing, moved: extra })
      return null
    }
    const origins = own
      ? { sources: [], existing: own.stats }
      : { sources: (extra ? [extra] : volumes).map((file) => file.stats) }
    const draft = createDraft(target, folder, origins)
    steps.push({ name, target, existing, draft })
    return draft
  }

  async function commit(sync: boolean, keepBackups: boolean): Promise<Restored[]> {
    for (const { draft } of steps) await draft?.finish(sync)
    // Nothing is awaited from here on, so Ctrl-C cannot come between two renames.
    checkUnchanged([...found.own.values(), ...found.extra.values()])
    const replacements = steps.map(
      (step): Replacement => ({
        name: step.target,
        target: step.target,
        temporary: step.draft?.temporary ?? `${step.moved?.path}`,
        isMove: !step.draft,
        keepAs: keepBackups && step.existing ? backupName(step.target) : undefined,
        sync,
        checkTarget: (): boolean => checkTarget(step),
      }),
    )
    const folders = new Set(steps.flatMap(({ target }) => foldersTo(base, target).missing))
    withFolders(folders, sync, () => replaceAll(replacements))
    return steps
      .map(({ name, moved }, i) => {
        const { keepAs } = replacements[i]
        return { name, movedFrom: moved?.name, backup: keepAs && nameInSet(base, keepAs) }
      })
      .sort((a, b) => (a.name < b.name ? -1 : 1))
  }

  return { open, commit }
}
