import { type Call, checkOptional, checkPath, runCall, type WriteOptions } from '../../call.ts'
import { groupBy, lowest } from '../../collections.ts'
import { fileAt, orNothing } from '../../disk/facts.ts'
import { type Failure, fileError, type Problem, type ProblemReason } from '../../problems.ts'
import { type ChoiceFailure, onlySet, setWithId } from '../choice.ts'
import { type FileSet, filesOf } from '../file-set.ts'
import { dropClaimedStrays, type Health, healthOf, isFaulty } from '../findings.ts'
import {
  describeHealth,
  fileReportOf,
  type SetReport,
  type SetSummary,
  type ShareFileReport,
  summaryOf,
} from '../reports.ts'
import { criticalFolders, criticalWarning } from '../spread.ts'
import { checkShareArguments, type SharesOptions, surveyShares } from '../survey.ts'
import { type Catalog, createCatalog } from './catalog.ts'
import { createPlacements } from './placement.ts'
import { repairSet, type SetWork, type Workshop } from './repair-set.ts'

/** Options of {@link repairShares}. */
export interface RepairSharesOptions extends SharesOptions, WriteOptions {
  /** An existing folder for the missing shares. Default: the given folders that keep each set spread. */
  folder?: string
  /** Whether another file that has the name of a share may be replaced, unless a set needs it. Default false. */
  force?: boolean
}

/** What was done for one set. */
export interface SetRepair extends SetSummary {
  /** Its health now. */
  health: Health
  /** How it was found. Absent if it could not be read. */
  before?: SetReport
  /** The paths of the shares that were written. */
  written: string[]
  /** Why others were not. */
  problems: Problem[]
  /** Faulty files beside the set that a repair does not touch. */
  leftAlone: ShareFileReport[]
}

/** What was done for the sets, of which one that fails never stops the others. */
export interface SharesRepair {
  sets: SetRepair[]
  /** The sets that were not touched, because the option `set` must choose between them. */
  undecided: ChoiceFailure[]
}

/** `ok` means that every set is now healthy. Otherwise `reason` is that of the worst fault. */
export type RepairSharesResult = ({ ok: true } | Failure<Fault['reason']>) & SharesRepair

type Fault = Problem<ProblemReason | Exclude<Health, 'healthy'> | ChoiceFailure['reason']>

/** A lost file outweighs a question, that outweighs a problem with a file, and that a weakness. */
const WEIGHTS: Partial<Record<Fault['reason'], number>> = { lost: 2, 'several-sets': 1, unverified: -1, degraded: -2 }

function checkAreFiles(paths: readonly (string | 0)[]): void {
  for (const path of paths) {
    const kind = path === 0 ? 'pipe' : (orNothing(() => fileAt(path))?.kind ?? 'file')
    if (kind === 'file' || kind === 'folder') continue
    throw fileError('not-seekable', path || '-', 'repair reads each share twice, so they must be files, not pipes')
  }
}

/** The sets to repair, and the groups of namesakes that are left out. */
function choose(sets: FileSet[], id: string | undefined): { chosen: FileSet[]; undecided: ChoiceFailure[] } {
  const groups = groupBy(
    sets.filter(({ host }) => !host),
    (set) => set.name?.prefix ?? set,
  )
  const outcomes =
    id === undefined
      ? [...groups.values()].flatMap((namesakes): (FileSet | ChoiceFailure)[] => {
          const choice = onlySet(namesakes)
          return 'ok' in choice ? [choice] : namesakes
        })
      : [setWithId(sets, id)]
  return {
    chosen: outcomes.flatMap((outcome) => ('ok' in outcome ? [] : outcome)),
    undecided: outcomes.flatMap((outcome) => ('ok' in outcome ? outcome : [])),
  }
}

async function repairInTurn(workshop: Workshop, sets: FileSet[]): Promise<SetWork[]> {
  const works = new Map<FileSet, SetWork>()
  const losers = new Set<SetWork>()
  // Files with no header come last, since they may turn out to be shares of another set.
  for (const set of [...sets].sort((a, b) => +!a.shape - +!b.shape)) {
    if (!filesOf(set).length && !set.strays.length) continue
    const work: SetWork = { set, written: [], problems: [], explained: new Set() }
    works.set(set, work)
    for (const loser of await repairSet(workshop, work)) {
      const earlier = works.get(loser)
      if (earlier) losers.add(earlier)
    }
  }
  // A set that was repaired already, and has then given up a file, is repaired once more.
  for (const work of losers) if (filesOf(work.set).length) await repairSet(workshop, work)
  return [...works.values()]
}

/** Brings the findings up to date with what was written for other sets, and drops the sets that have no file left. */
function stillPresent(works: SetWork[], catalog: Catalog): SetWork[] {
  const all = works.flatMap(({ findings }) => findings ?? [])
  for (const { files } of all) for (const file of files.keys()) if (catalog.isRemoved(file)) files.delete(file)
  dropClaimedStrays(all)
  return works.filter(({ findings, set }) => !findings || findings.files.size || set.donors.size)
}

function outcomeOf(call: Call, { set, before, findings, written, problems, explained }: SetWork): SetRepair {
  const faulty = findings?.report.ok
    ? [...findings.files].filter(([file, share]) => isFaulty(share) && !explained.has(file))
    : []
  const critical = findings ? criticalFolders(findings) : []
  if (critical.length) call.warn(criticalWarning(set.name?.prefix, critical))
  const leftAlone = faulty.map(([file, share]) => fileReportOf(file, share))
  return { ...summaryOf(set), health: findings ? healthOf(findings) : 'unknown', before, written, problems, leftAlone }
}

function faultsOf(set: SetRepair): Fault[] {
  const { health, problems } = set
  return health === 'healthy' ? problems : [...problems, { reason: health, message: describeHealth(set, health) }]
}

async function repair(call: Call, paths: readonly string[], options: RepairSharesOptions): Promise<RepairSharesResult> {
  const { force = false, folder } = options
  checkAreFiles(paths)
  const survey = await surveyShares(call, paths, options)
  const { chosen, undecided } = choose(survey.sets, options.set)
  const catalog = await createCatalog(call, survey)
  const works = await repairInTurn({ call, catalog, placementOf: createPlacements(survey), force, folder }, chosen)

  const sets = stillPresent(works, catalog).map((work) => outcomeOf(call, work))
  const faults = [...undecided.map(({ reason, message }) => ({ reason, message })), ...sets.flatMap(faultsOf)]
  const worst = lowest<Fault>(faults, ({ reason }) => -(WEIGHTS[reason] ?? 0))
  return worst ? { ok: false, ...worst, sets, undecided } : { ok: true, sets, undecided }
}

/**
 * Rewrites the missing and damaged shares of each set with their original bytes, in folders that keep the set spread.
 * Whatever the given files could restore before, they can restore afterwards. It does not read the new shares back.
 *
 * @param paths All the shares that are left, or their folders. An empty folder, such as a new disk, is refilled.
 * @throws TypeError or RangeError if an argument is of the wrong kind.
 * @example
 * ```ts
 * import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
 * import { tmpdir } from 'node:os'
 * import { repairShares, splitFile } from '@x/files'
 *
 * const folder = mkdtempSync(`${tmpdir()}/backup-`)
 * writeFileSync(`${folder}/notes`, 'hello')
 * await splitFile(`${folder}/notes`, { dataShards: 2, parityShards: 1 })
 * rmSync(`${folder}/notes.0_3.fec`)
 * const { ok, sets } = await repairShares([folder])
 * ok && sets[0].written.length // => 1
 * rmSync(folder, { recursive: true })
 * ```
 */
export async function repairShares(
  paths: readonly string[],
  options: RepairSharesOptions = {},
): Promise<RepairSharesResult> {
  checkShareArguments(paths, options, 'repairShares(paths, { force })')
  checkOptional(options, 'boolean', 'force')
  if (options.folder !== undefined) checkPath('folder', options.folder)
  const result = await runCall(options, (call) => repair(call, paths, options))
  return { sets: [], undecided: [], ...result }
}
