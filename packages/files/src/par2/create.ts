import { basename, dirname } from 'node:path'
import { type CreatePar2Options, type Par2Set, planPar2, readPar2 } from '@x/par2'
import { checkOptional, checkPaths, runCall, type WriteOptions } from '../call.ts'
import { fileAt, namesIn } from '../disk/facts.ts'
import { leftoversAmong, mentionLeftovers } from '../disk/leftovers.ts'
import { checkFree, replaceAll } from '../disk/replace.ts'
import { type Failure, FileError, type Problem } from '../problems.ts'
import { besidePar2, findBaseFolder } from './base-folder.ts'
import { type SelectOptions, type Skipped, selectFiles } from './select.ts'
import { checkPar2Arguments, type DiskFile, type Par2FilesOptions, type Session, startSession } from './session.ts'
import { findVolumes, isPar2Path, parseVolumeName } from './volumes.ts'
import { MANY_FILES, type Par2Shape, shapeOf, withShape, writeSet } from './write-set.ts'

/** Options of {@link createPar2Files}. Those that give the set its shape are as for `createPar2` in `@x/par2`. */
export interface CreatePar2FilesOptions extends Par2FilesOptions, WriteOptions, SelectOptions, Par2Shape {}

/** A set that is on the disk. */
export interface CreatedSet {
  /** In hexadecimal. */
  setId: string
  sliceSize: number
  sliceCount: number
  recoverySlices: number
  /** The names of the files that it protects. */
  files: string[]
  /** What PAR2 cannot hold, such as an empty file, or was not asked for. */
  skipped: Skipped[]
  /** The paths of the .par2 files that were written. */
  created: string[]
}

/** The set was written, but without the files in `problems`, which were found in a folder and cannot be read. */
export type IncompleteSet = Failure<'incomplete'> & { problems: Problem[] }

/** What {@link createPar2Files} did. After a failure other than `incomplete`, nothing has been written. */
export type CreatePar2FilesResult = (CreatedSet & ({ ok: true } | IncompleteSet)) | Failure

/** Whether a set has just these files, by their names and sizes. */
function isSetOf(set: Par2Set, files: DiskFile[]): boolean {
  const sizes = new Map(files.map(({ name, facts }) => [name, facts.size]))
  const filled = set.files.filter(({ size }) => size)
  return (
    filled.length === files.length &&
    filled.every(({ spellings, size }) => spellings.some((name) => sizes.get(name) === size))
  )
}

/** The slice size of a set with another name, beside `par2Path`, that protects these files. */
async function sliceSizeOfNeighbour(
  session: Session,
  par2Path: string,
  files: DiskFile[],
): Promise<number | undefined> {
  for (const name of namesIn(dirname(par2Path)).filter((other) => isPar2Path(other) && !parseVolumeName(other))) {
    const path = besidePar2(par2Path, name)
    const facts = fileAt(path)
    const set =
      facts?.kind === 'file' ? await readPar2([session.fileOf(path, { path, facts })], session.options) : undefined
    if (set?.ok && isSetOf(set, files)) return set.sliceSize
  }
  return undefined
}

/** A first exponent means that volumes are being added to a set. If that can be found, they are made to fit it. */
async function fitToExistingSet(
  session: Session,
  par2Path: string,
  files: DiskFile[],
  shape: CreatePar2Options,
): Promise<CreatePar2Options> {
  if (!shape.firstExponent) return shape
  const { sliceSize, sliceCount, name, ...amount } = shape
  const own = findVolumes(session, par2Path).all.filter(({ isOwn }) => isOwn)
  const set = own.length ? await readPar2(own, session.options) : undefined
  if (set?.ok && isSetOf(set, files) && sliceCount === undefined && (sliceSize ?? set.sliceSize) === set.sliceSize) {
    const { volumes } = await withShape(par2Path, () => planPar2(files, { ...session.options, ...amount, name, set }))
    return {
      set,
      compact: files.length > MANY_FILES,
      volumes: volumes.filter((volume) => volume.count || !fileAt(besidePar2(par2Path, volume.name))),
    }
  }
  if (sliceSize !== undefined || sliceCount !== undefined || files.length <= MANY_FILES) return shape
  return { compact: true, ...shape, sliceSize: await sliceSizeOfNeighbour(session, par2Path, files) }
}

/** The failure for a set that lacks some of the files that were asked for. */
export function incomplete(problems: Problem[]): IncompleteSet {
  return {
    ok: false,
    reason: 'incomplete',
    message: `the set does not protect every file: ${problems[0].message}`,
    problems,
  }
}

async function create(
  session: Session,
  par2Path: string,
  paths: readonly string[],
  options: CreatePar2FilesOptions,
): Promise<CreatePar2FilesResult> {
  const selection = await selectFiles(session, findBaseFolder(par2Path, options.base), paths, options)
  const { skipped, problems } = selection
  // When volumes are added to a set that lies among its files, it does not protect itself.
  const own = options.firstExponent
    ? new Set(
        findVolumes(session, par2Path)
          .all.filter(({ isOwn }) => isOwn)
          .map(({ facts }) => facts.id),
      )
    : undefined
  const files = selection.files.filter(({ facts }) => !facts.id || !own?.has(facts.id))
  for (const warning of skipped) session.call.warn(warning)
  if (problems.length && !files.length) throw new FileError(problems[0])
  mentionLeftovers(session.call, leftoversAmong([dirname(par2Path)]))

  const shape = await fitToExistingSet(session, par2Path, files, { ...shapeOf(options), name: basename(par2Path) })
  const { made, replacements } = await writeSet(session, par2Path, files, shape, checkFree)
  replaceAll(session.call, replacements)
  const { setId, sliceSize, sliceCount, recoverySlices } = made
  const created = replacements.map(({ target }) => target)
  const set = { setId, sliceSize, sliceCount, recoverySlices, files: files.map(({ name }) => name), skipped, created }
  return problems.length ? { ...incomplete(problems), ...set } : { ok: true, ...set }
}

/**
 * Writes .par2 files that protect files, which stay as they are. It replaces nothing, and the files get their names all
 * together, once they are on the disk. It does not read them back.
 *
 * @param par2Path The index to create, with or without `.par2`. The volumes are written beside it.
 * @param paths The files to protect, and with `recurse` their folders. They must be in the base folder.
 * @throws TypeError or RangeError if an argument is of the wrong kind.
 * @example
 * ```ts
 * import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
 * import { tmpdir } from 'node:os'
 * import { createPar2Files } from '@x/files/par2'
 *
 * const folder = mkdtempSync(`${tmpdir()}/photos-`)
 * writeFileSync(`${folder}/a.jpg`, 'a picture')
 * const result = await createPar2Files(`${folder}/photos.par2`, [folder], { recurse: true, redundancy: 10 })
 * result.ok && result.files // => ['a.jpg']
 * rmSync(folder, { recursive: true })
 * ```
 */
export async function createPar2Files(
  par2Path: string,
  paths: readonly string[],
  options: CreatePar2FilesOptions = {},
): Promise<CreatePar2FilesResult> {
  checkPar2Arguments(par2Path, options, 'createPar2Files(par2Path, paths, { redundancy })')
  checkPaths('paths', paths)
  checkOptional(options, 'boolean', 'recurse', 'followLinks')
  return runCall(options, (call) => create(startSession(call, options), par2Path, paths, options))
}
