import type { Problem } from '@x/files'
import { type CreatePar2FilesOptions, type CreatePar2FilesResult, createPar2Files } from '@x/files/par2'
import { type CommandError, describeProblem } from '../errors.ts'
import { checkNewName } from '../paths.ts'
import { counted, sayJson, warn } from '../terminal.ts'
import { PAR2_EXIT, par2Error, usageError } from './exit-codes.ts'
import { readFileArguments } from './file-arguments.ts'
import { type CommonFlags, causeOfSkip, tell, withSettings } from './settings.ts'

/** The flags of `par2 create`. */
export interface CreateFlags extends CommonFlags {
  sliceCount?: number
  sliceSize?: number
  redundancy?: Pick<CreatePar2FilesOptions, 'redundancy' | 'recoverySize'>
  recoverySlices?: number
  firstExponent?: number
  uniform?: boolean
  limit?: boolean
  volumes?: number
  recurse?: boolean
  followLinks?: boolean
}

/** The library's messages begin with the names of its options. */
const FLAG_OF: Record<string, string> = {
  sliceSize: '-s',
  sliceCount: '-b',
  redundancy: '-r',
  recoverySize: '-r',
  recoverySlices: '-c',
  firstExponent: '-f',
  volumes: '-n',
}

/** The options that say what to protect, and how well. */
export function protectionOf(flags: CreateFlags): CreatePar2FilesOptions {
  const { sliceCount, sliceSize, redundancy, recoverySlices, firstExponent, volumes, recurse, followLinks } = flags
  if (sliceSize && sliceSize % 4) throw usageError(`-s must be a multiple of 4, got ${sliceSize}`)
  const volumeSizes = flags.uniform ? 'uniform' : flags.limit ? 'limited' : undefined
  return {
    sliceCount,
    sliceSize,
    ...redundancy,
    recoverySlices,
    firstExponent,
    volumes,
    volumeSizes,
    recurse,
    followLinks,
  }
}

/** The error for a failure to protect files. One that is about an option is given under that option's flag. */
export function protectionError(problem: Problem): CommandError {
  const flag = problem.reason === 'bad-options' ? FLAG_OF[problem.message.split(' ')[0]] : undefined
  return flag
    ? usageError(`${flag}: ${problem.message}`)
    : par2Error(problem, { 'outside-base': 'choose another with -B' })
}

/** Prints a set that is on the disk, and returns the exit code. */
export function reportSet(
  flags: CreateFlags,
  set: Extract<CreatePar2FilesResult, { setId: string }>,
  verdict: string,
): number {
  const { files, created, sliceCount, sliceSize, recoverySlices } = set
  if (flags.json)
    sayJson({ ...set, skipped: set.skipped.map((skip) => ({ name: skip.path, reason: causeOfSkip(skip) })) })
  if (flags.verbose) for (const name of files) tell(flags, 0, `protected  ${name}`)
  for (const path of created) tell(flags, 0, path)
  const slices = `${counted(sliceCount, 'slice')} of ${sliceSize} bytes`
  tell(
    flags,
    1,
    `${verdict} ${counted(files.length, 'file')} (${slices}) with ${counted(recoverySlices, 'recovery slice')}.`,
  )
  if (set.ok) return 0
  for (const problem of set.problems) warn(`not protected: ${describeProblem(problem, { 'not-utf8': 'rename it' })}`)
  return PAR2_EXIT.failed
}

/** Runs `par2 create`, and returns its exit code. It replaces nothing. */
export async function create(args: string[], flags: CreateFlags): Promise<number> {
  const usage = 'name the .par2 file to create, and then the files to protect'
  const { par2Path, paths, hasFiles } = await readFileArguments(args, flags, usage)
  if (par2Path.endsWith('/')) throw usageError(usage)
  checkNewName(par2Path)
  // A file that is given alone is protected itself.
  if (!hasFiles && !/\.par2$/i.test(par2Path)) paths.push(par2Path)
  if (!paths.length) throw usageError(`name the files that ${par2Path} should protect`)
  const protection = protectionOf(flags)
  const result = await withSettings(flags, (options) => createPar2Files(par2Path, paths, { ...options, ...protection }))
  if (!('setId' in result)) throw protectionError(result)
  return reportSet(flags, result, 'Protected')
}
