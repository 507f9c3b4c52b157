import { basename, dirname, sep } from 'node:path'
import { type CreatePar2Options, createPar2To, type Par2Writer } from '@x/par2'
import { mayBeMisread, misreadName, replacementWasTyped } from '../files/names.ts'
import { replaceAll } from '../files/replace.ts'
import { counted, sayJson, warn } from '../terminal.ts'
import { findBaseFolder } from './base-folder.ts'
import { checkFree, createDraft, type Draft } from './drafts.ts'
import { usageError } from './exit-codes.ts'
import { selectFiles } from './select.ts'
import { type CommonFlags, tell, withSettings } from './settings.ts'
import { checkUnchanged } from './sources.ts'

/** The flags of `par2 create`. */
export interface CreateFlags extends CommonFlags {
  archive?: string
  sliceCount?: number
  sliceSize?: number
  redundancy?: Pick<CreatePar2Options, 'redundancy' | 'recoverySize'>
  recoverySlices?: number
  firstExponent?: number
  uniform?: boolean
  limit?: boolean
  volumes?: number
  recurse?: boolean
}

/** The library's messages name its options. */
const FLAG_OF: Record<string, string> = {
  sliceSize: '-s',
  sliceCount: '-b',
  recoverySlices: '-c',
  recoverySize: '-r',
  firstExponent: '-f',
  'volumes must': '-n must',
  "volumeSizes: 'uniform'": '-u',
}

function shapeOf(flags: CreateFlags): CreatePar2Options {
  const { sliceCount, sliceSize, redundancy, recoverySlices, firstExponent, volumes } = flags
  const volumeSizes = flags.uniform ? 'uniform' : flags.limit ? 'limited' : 'doubling'
  return { sliceCount, sliceSize, ...redundancy, recoverySlices, firstExponent, volumes, volumeSizes }
}

/** As in par2cmdline, the first argument names the .par2 file, and is also the input if it is the only one. */
function splitArguments(args: string[], { archive }: CreateFlags): { par2Path: string; paths: string[] } {
  const [par2Path, ...paths] = archive === undefined ? args : [archive, ...args]
  if (!par2Path || par2Path.endsWith('/'))
    throw usageError('name the .par2 file to create, and then the files to protect')
  if (mayBeMisread(par2Path) && !replacementWasTyped()) throw misreadName(`write ${par2Path}`)
  if (paths.length) return { par2Path, paths }
  if (archive !== undefined || /\.par2$/i.test(par2Path))
    throw usageError(`name the files that ${par2Path} should protect`)
  return { par2Path, paths: [par2Path] }
}

/** Runs `par2 create`, and returns its exit code. It replaces nothing, and leaves nothing after a failure. */
export async function create(args: string[], flags: CreateFlags): Promise<number> {
  const { par2Path, paths } = splitArguments(args, flags)
  const { files, skipped } = selectFiles(findBaseFolder(par2Path, flags.basePath), paths, flags.recurse === true)
  for (const { path, stats } of files) if (!stats.size) skipped.push({ name: `${path}`, reason: 'it is empty' })
  if (flags.quiet < 2) for (const { name, reason } of skipped) warn(`${name} is not protected: ${reason}`)

  const folder = dirname(par2Path)
  const pathOf = (name: string): string => (folder === '.' ? name : folder + sep + name)
  const origins = { sources: files.map((file) => file.stats) }
  const drafts = new Map<string, Draft>()
  function open({ name }: { name: string }): Par2Writer {
    checkFree(pathOf(name))
    const draft = createDraft(pathOf(name), folder, origins)
    drafts.set(pathOf(name), draft)
    return draft
  }
  const result = await withSettings(
    flags,
    (options) => createPar2To(files, open, { ...options, ...shapeOf(flags), name: basename(par2Path) }),
    files.reduce((total, file) => total + file.stats.size, 0),
  ).catch((error: unknown) => {
    if (drafts.size || !(error instanceof RangeError)) throw error
    throw usageError(Object.entries(FLAG_OF).reduce((text, [name, flag]) => text.replace(name, flag), error.message))
  })

  const sync = flags.sync === true
  for (const draft of drafts.values()) await draft.finish(sync)
  checkUnchanged(files)
  replaceAll(
    [...drafts].map(([target, { temporary }]) => {
      return { name: target, target, temporary, sync, checkTarget: (): boolean => checkFree(target) }
    }),
  )

  const { setId, sliceSize, sliceCount, recoverySlices } = result
  const created = [...drafts.keys()]
  const names = files.filter((file) => file.stats.size).map((file) => file.name)
  if (flags.json) sayJson({ ok: true, setId, sliceSize, sliceCount, recoverySlices, files: names, skipped, created })
  if (flags.verbose) for (const name of names) tell(flags, 0, `protected  ${name}`)
  for (const path of created) tell(flags, 0, path)
  const slices = `${counted(sliceCount, 'slice')} of ${sliceSize} bytes`
  tell(
    flags,
    1,
    `Protected ${counted(names.length, 'file')} (${slices}) with ${counted(recoverySlices, 'recovery slice')}.`,
  )
  return 0
}
