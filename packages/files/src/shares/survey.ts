// What joining, verifying and repairing all begin with: from paths to sets.
import { checkChoice, checkInteger, checkOptions } from '@x/guards'
import { type Call, type CallOptions, checkOptional, checkPaths } from '../call.ts'
import { mentionLeftovers } from '../disk/leftovers.ts'
import { type Discovery, discover, noShares } from './discover.ts'
import type { FileSet } from './file-set.ts'
import type { Membership } from './findings.ts'
import { FORMATS, type ShareFormat } from './formats.ts'
import { classify } from './sets/classify.ts'

/** Options of the calls that read shares. */
export interface SharesOptions extends CallOptions {
  /** The format, where the shares do not show it. */
  format?: ShareFormat
  /** Use only the set with this ID, or whose ID begins so. */
  set?: string
}

/** Options of the calls that can read shares from pipes. */
export interface PipeOptions {
  /** The milliseconds after which a silent pipe counts as a share that is cut short. Default: no limit. */
  timeout?: number
}

/** The files that a call was given, sorted into sets. */
export interface Survey extends Discovery, Membership {
  sets: FileSet[]
}

/** The longest delay that a timer takes. */
const MAX_TIMEOUT = 2 ** 31 - 1

/** Rejects paths or options of the wrong kind. `usage` shows the right call. */
export function checkShareArguments(
  paths: readonly (string | 0)[],
  options: SharesOptions & PipeOptions,
  usage: string,
): void {
  checkPaths('paths', Array.isArray(paths) ? paths.map((path) => (path === 0 ? '-' : path)) : paths)
  if (paths.indexOf(0) !== paths.lastIndexOf(0)) throw new RangeError('only one share can be standard input')
  checkOptions(options, usage)
  checkOptional(options, 'string', 'set')
  if (options.format !== undefined) checkChoice('format', options.format, Object.keys(FORMATS))
  if (options.timeout !== undefined) checkInteger('timeout', options.timeout, 1, MAX_TIMEOUT)
}

/** Discovers the files and sorts them into sets. Changes nothing, and throws if no file can be opened. */
export async function surveyShares(
  call: Call,
  paths: readonly (string | 0)[],
  { format, timeout }: SharesOptions & PipeOptions,
): Promise<Survey> {
  const discovery = await discover(call, paths, timeout)
  const sets = await classify(call, discovery, format)
  const used = sets.filter(({ host }) => !host).flatMap(({ donors }) => [...donors.keys()])
  mentionLeftovers(
    call,
    discovery.leftovers.map(({ leftover }) => leftover),
    new Set(used.map(({ path }) => path)),
  )
  if (!used.length && !discovery.files.some(({ facts }) => facts)) throw noShares(discovery)
  for (const { host, id } of sets.filter(({ version }) => version)) {
    if (!host) continue
    const message = `a split was killed while it replaced a set, so its ${host.version} version, ${host.id}, is used and not ${id}`
    call.warn({ reason: 'leftovers-used', message })
  }
  const members = new Set(sets.flatMap((set) => [...set.members.keys()]))
  return { ...discovery, sets, isMember: (file): boolean => members.has(file) }
}
