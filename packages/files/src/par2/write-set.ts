// Writes .par2 files under temporary names, for creating a set and for renewing one.
import { dirname } from 'node:path'
import { type CreatePar2Options, type CreatePar2Result, createPar2To, type Par2Writer } from '@x/par2'
import { createDraft } from '../disk/draft.ts'
import { checkUnchanged } from '../disk/facts.ts'
import { finishDrafts, type Replacement } from '../disk/replace.ts'
import { FileError, fileError } from '../problems.ts'
import { besidePar2 } from './base-folder.ts'
import type { DiskFile, Session } from './session.ts'

/** The options of @x/par2 that give a set its shape. */
export type Par2Shape = Pick<
  CreatePar2Options,
  | 'sliceSize'
  | 'sliceCount'
  | 'compact'
  | 'redundancy'
  | 'recoverySlices'
  | 'recoverySize'
  | 'firstExponent'
  | 'volumeSizes'
> & {
  /** The number of volumes. Default: as many as sizes of 1, 2, 4 and so on need. */
  volumes?: number
}

/** A set, or some of its volumes, ready to be committed. */
export interface Written {
  made: CreatePar2Result<unknown>
  replacements: Replacement[]
}

/** With more files than this, par2cmdline has no default slice size, and ours is chosen to keep the set small. */
export const MANY_FILES = 2000

const SHAPE_OPTIONS = [
  'sliceSize',
  'sliceCount',
  'compact',
  'redundancy',
  'recoverySlices',
  'recoverySize',
  'firstExponent',
  'volumeSizes',
  'volumes',
] as const
/** Output below this is not worth a warning, however little was asked for. */
const NEGLIGIBLE_BYTES = 2 ** 21

/** The options that give a shape and are set. */
export function shapeOf(options: Par2Shape): Par2Shape {
  return Object.fromEntries(
    SHAPE_OPTIONS.flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]])),
  )
}

/** Runs a call of @x/par2 on a shape. Whether that fits depends on the files, so it is a result and no mistake. */
export async function withShape<Result>(par2Path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work()
  } catch (error) {
    if (error instanceof FileError || error instanceof TypeError || !(error instanceof Error)) throw error
    // A plain error says that a file is not as an existing set describes it.
    throw fileError(error instanceof RangeError ? 'bad-options' : 'changed', par2Path, error.message)
  }
}

function warnIfLarge(
  { call }: Session,
  { totalSize, requestedSize, sliceCount }: Written['made'],
  files: DiskFile[],
): void {
  if (totalSize <= Math.max(2 * requestedSize, NEGLIGIBLE_BYTES)) return
  const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(bytes < 1e5 ? 3 : 1)} MB`
  const cause =
    sliceCount < 2 * files.length
      ? 'each file fills a slice of its own and has its name in every volume'
      : `each volume repeats the checksums of ${sliceCount} slices`
  const message = `the .par2 files take ${megabytes(totalSize)}, for ${megabytes(requestedSize)} of recovery data: ${cause}`
  call.warn({ reason: 'large-output', message })
}

/**
 * Writes the .par2 files for `files` beside `par2Path`, and gives none of them its name. `checkTarget` is asked about
 * each path before any work is done, and again at the commit. Throws if a file changes meanwhile.
 */
export async function writeSet(
  session: Session,
  par2Path: string,
  files: DiskFile[],
  shape: CreatePar2Options,
  checkTarget: (path: string) => boolean,
): Promise<Written> {
  const { call, pool, options } = session
  const replacements: Replacement[] = []
  const sources = files.map(({ facts }) => facts)
  function open({ name }: { name: string }): Par2Writer {
    const path = besidePar2(par2Path, name)
    checkTarget(path)
    const draft = createDraft(call, pool, { name: path, folder: dirname(par2Path), sources })
    replacements.push({ name: path, from: draft, target: path, checkTarget: (): boolean => checkTarget(path) })
    return draft
  }
  session.prepareFor(sources.reduce((sum, { size }) => sum + size, 0))
  const made = await withShape(par2Path, () => createPar2To(files, open, { ...options, ...shape }))
  await finishDrafts(replacements)
  pool.closeAll()
  checkUnchanged(files)
  if (!Array.isArray(shape.volumes)) warnIfLarge(session, made, files)
  return { made, replacements }
}
