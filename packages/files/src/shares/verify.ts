import { type Call, checkOptional, runCall } from '../call.ts'
import { lowest } from '../collections.ts'
import type { Failure } from '../problems.ts'
import { type ChoiceFailure, setWithId } from './choice.ts'
import { dropClaimedStrays, type Findings, findingsOf, type Health, readSet } from './findings.ts'
import { describeHealth, fileReportOf, reportOf, type SetReport, type ShareFileReport } from './reports.ts'
import type { ShareFile } from './share-file.ts'
import { criticalWarning } from './spread.ts'
import { checkShareArguments, type PipeOptions, type SharesOptions, surveyShares } from './survey.ts'

/** Options of {@link verifyShares}. */
export interface VerifySharesOptions extends SharesOptions, PipeOptions {
  /** Whether it is a failure, and not only a warning, if a set in several folders cannot lose one. Default false. */
  strict?: boolean
}

/** The reports of {@link verifyShares}. */
export interface SharesReport {
  /** The health of the worst set. */
  health: Health
  sets: SetReport[]
  /** The files of all the sets, in the order given. */
  shares: ShareFileReport[]
}

/** `ok` means that every set is healthy. After a problem with a file or with `set`, `sets` is empty. */
export type VerifySharesResult =
  | ({ ok: true } & SharesReport)
  | (Failure<Exclude<Health, 'healthy'> | 'critical-folder'> & SharesReport)
  | ((Failure | ChoiceFailure) & SharesReport)

/** A lost file outweighs a failure to tell, and that outweighs a weakness. */
const WORST_FIRST: Health[] = ['lost', 'unknown', 'unverified', 'degraded', 'healthy']

/** Puts the files of each set in the order in which they were given, and returns all of them in that order. */
function inGivenOrder(all: Findings[], given: ShareFile[]): ShareFileReport[] {
  const positions = new Map(given.map((file, i) => [file, i]))
  const sorted = (files: Findings['files']): Findings['files'] =>
    new Map([...files].sort(([a], [b]) => Number(positions.get(a)) - Number(positions.get(b))))
  for (const findings of all) findings.files = sorted(findings.files)
  return [...sorted(new Map(all.flatMap(({ files }) => [...files])))].map(([file, share]) => fileReportOf(file, share))
}

async function verify(
  call: Call,
  paths: readonly (string | 0)[],
  options: VerifySharesOptions,
): Promise<VerifySharesResult | ChoiceFailure> {
  const survey = await surveyShares(call, paths, options)
  const chosen = options.set === undefined ? undefined : setWithId(survey.sets, options.set)
  if (chosen && 'ok' in chosen) return chosen

  const read: Findings[] = []
  for (const set of chosen ? [chosen] : survey.sets.filter(({ host }) => !host)) {
    read.push(findingsOf(set, survey, await readSet(call, set, 'verifying')))
  }
  dropClaimedStrays(read)
  const all = read.filter(({ set, files }) => files.size || set.donors.size)
  const shares = inGivenOrder(all, survey.files)
  const sets: SetReport[] = []
  for (const findings of all) {
    await call.takeTurn()
    sets.push(reportOf(findings))
  }

  const weaknesses = sets
    .filter(({ criticalFolders }) => criticalFolders.length)
    .map(({ prefix, criticalFolders }) => criticalWarning(prefix, criticalFolders))
  for (const weakness of weaknesses) call.warn(weakness)
  const worst = lowest(sets, ({ health }) => WORST_FIRST.indexOf(health)) as SetReport
  const { health } = worst
  const report = { health, sets, shares }
  if (health !== 'healthy') return { ok: false, reason: health, message: describeHealth(worst, health), ...report }
  if (options.strict && weaknesses.length) return { ok: false, ...weaknesses[0], reason: 'critical-folder', ...report }
  return { ok: true, ...report }
}

/**
 * Reads every share, and reports the health of each set. It changes nothing, and does not notice a set of which no
 * share is left.
 *
 * @param paths The shares that are left, or their folders. 0 stands for standard input.
 * @throws TypeError or RangeError if an argument is of the wrong kind.
 * @example
 * ```ts
 * import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
 * import { tmpdir } from 'node:os'
 * import { splitFile, verifyShares } from '@x/files'
 *
 * const folder = mkdtempSync(`${tmpdir()}/backup-`)
 * writeFileSync(`${folder}/notes`, 'hello')
 * await splitFile(`${folder}/notes`, { dataShards: 2, parityShards: 1 })
 * rmSync(`${folder}/notes.0_3.fec`)
 * const { health } = await verifyShares([folder])
 * health // => 'degraded'
 * rmSync(folder, { recursive: true })
 * ```
 */
export async function verifyShares(
  paths: readonly (string | 0)[],
  options: VerifySharesOptions = {},
): Promise<VerifySharesResult> {
  checkShareArguments(paths, options, 'verifyShares(paths, { strict })')
  checkOptional(options, 'boolean', 'strict')
  const result = await runCall(options, (call) => verify(call, paths, options))
  return 'sets' in result ? result : { ...result, health: 'unknown', sets: [], shares: [] }
}
