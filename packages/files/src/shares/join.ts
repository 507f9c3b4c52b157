import { dirname, resolve } from 'node:path'
import type { Salvage, ShareSource } from '@x/fec'
import { checkInteger } from '@x/guards'
import { type Call, checkOptional, checkPath, runCall, type WriteOptions } from '../call.ts'
import type { Facts } from '../disk/facts.ts'
import { leftoversAmong, mentionLeftovers } from '../disk/leftovers.ts'
import { commit, type Output, openOutput, writableOf } from '../disk/output.ts'
import { type Failure, fileError } from '../problems.ts'
import { type ChoiceFailure, onlySet, setWithId } from './choice.ts'
import { type FileSet, filesOf } from './file-set.ts'
import { type Findings, findingsOf, readSet } from './findings.ts'
import { FORMATS } from './formats.ts'
import { withShares } from './reading.ts'
import { describeHealth, reportOf, type SetReport } from './reports.ts'
import type { ShareFile } from './share-file.ts'
import { checkShareArguments, type PipeOptions, type SharesOptions, type Survey, surveyShares } from './survey.ts'

/** Options of {@link joinShares}. */
export interface JoinSharesOptions extends SharesOptions, PipeOptions, WriteOptions {
  /** Whether an existing file may be replaced. Default false. */
  force?: boolean
  /** If parts of the file are lost, write the rest, with zeros in the gaps. The result is still not `ok`. */
  salvage?: boolean
  /** Restore only from this byte on, counted from 0. */
  offset?: number
  /** Restore at most this many bytes. */
  length?: number
}

/** The file is written. */
export interface JoinSharesSuccess {
  ok: true
  /** The number of bytes written. */
  length: number
  /** Always true with checksums. For zfec's format: whether a spare share agreed. */
  verified: boolean
  /** Absent after `offset` or `length`, for which only a part of each share is read. */
  set?: SetReport
}

/** The shares do not give the file. Nothing is written, unless `salvaged` says so. */
export interface JoinSharesRefusal extends Failure<'lost' | 'unknown'> {
  set: SetReport
  salvaged?: Salvage
}

/** What {@link joinShares} did. */
export type JoinSharesResult = JoinSharesSuccess | JoinSharesRefusal | ChoiceFailure | Failure

/** A long range is restored in pieces, so that memory does not grow with it. */
const RANGE_PIECE_BYTES = 1 << 23

function refusalOf(findings: Findings): JoinSharesRefusal {
  const set = reportOf(findings)
  const reason = set.health === 'unknown' ? 'unknown' : 'lost'
  const { salvaged } = findings.report
  return { ok: false, reason, message: describeHealth(set, reason), set, ...(salvaged && { salvaged }) }
}

async function joinWhole(
  call: Call,
  set: FileSet,
  survey: Survey,
  output: Output,
  salvage?: boolean,
): Promise<JoinSharesResult> {
  const report = await readSet(call, set, 'joining', (shares, options) =>
    FORMATS[set.format].joinTo(shares, writableOf(output.write), { ...options, salvage, reuseChunks: true }),
  )
  const findings = findingsOf(set, survey, report)
  if (report.ok || report.salvaged) await commit(call, [output])
  if (!report.ok) return refusalOf(findings)
  return { ok: true, length: report.length, verified: report.verified, set: reportOf(findings) }
}

async function joinRange(
  call: Call,
  set: FileSet,
  survey: Survey,
  output: Output,
  { offset = 0, length = Infinity }: JoinSharesOptions,
): Promise<JoinSharesResult> {
  const files = filesOf(set)
  const piped = files.find(({ pipe }) => pipe)
  if (piped) throw fileError('not-seekable', piped.path, 'a range needs shares that are files, not pipes')
  const result = await withShares(call, files, undefined, async (shares): Promise<JoinSharesResult> => {
    const written: JoinSharesSuccess = { ok: true, length: 0, verified: true }
    for (;;) {
      const range = { offset: offset + written.length, length: Math.min(RANGE_PIECE_BYTES, length - written.length) }
      const options = { ...range, set: set.shape, signal: call.signal }
      const piece = await FORMATS[set.format].joinRange(shares as ShareSource[], options)
      if (!piece.ok) return refusalOf(findingsOf(set, survey, piece))
      await output.write(piece.data)
      written.length += piece.data.length
      written.verified &&= piece.verified
      if (piece.data.length < RANGE_PIECE_BYTES) return written
    }
  })
  if (result.ok) await commit(call, [output])
  return result
}

function openFor(call: Call, path: string | 1, set: FileSet, survey: Survey, force?: boolean): Output {
  const factsOf = (files: Iterable<ShareFile>): Facts[] => [...files].flatMap(({ facts }) => facts ?? [])
  const [inputs, sources] = [
    factsOf([...survey.files, ...set.donors.keys()]),
    factsOf([...set.members.keys(), ...set.donors.keys()]),
  ]
  const output = openOutput(call, path, { force, inputs, sources })
  const folder = path === 1 ? undefined : resolve(dirname(path))
  if (output.replacement && folder && !survey.allFolders.some((seen) => resolve(seen) === folder)) {
    mentionLeftovers(call, leftoversAmong([folder]))
  }
  return output
}

async function join(
  call: Call,
  paths: readonly (string | 0)[],
  path: string | 1,
  options: JoinSharesOptions,
): Promise<JoinSharesResult> {
  const survey = await surveyShares(call, paths, options)
  const chosen = options.set === undefined ? onlySet(survey.sets) : setWithId(survey.sets, options.set)
  if ('ok' in chosen) return chosen
  // The other files are reported too, unless the caller has said which set is meant.
  const others = survey.files.filter((file) => !chosen.members.has(file))
  const set = options.set === undefined ? { ...chosen, strays: others } : chosen
  const output = openFor(call, path, set, survey, options.force)
  return options.offset === undefined && options.length === undefined
    ? joinWhole(call, set, survey, output, options.salvage)
    : joinRange(call, set, survey, output, options)
}

/**
 * Restores a file from its shares, in either format. The output gets its name only once it is whole and on the disk.
 * It changes no share, and does not check that the shares are of the version that you expect.
 *
 * @param paths All the shares that are left, in any order, or their folders. 0 stands for standard input.
 * @param output The file to write, or 1 for standard output, which cannot be taken back after a failure.
 * @throws TypeError or RangeError if an argument is of the wrong kind.
 * @example
 * ```ts
 * import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
 * import { tmpdir } from 'node:os'
 * import { joinShares, splitFile } from '@x/files'
 *
 * const folder = mkdtempSync(`${tmpdir()}/backup-`)
 * writeFileSync(`${folder}/notes`, 'hello')
 * await splitFile(`${folder}/notes`, { dataShards: 2, parityShards: 1 })
 * await joinShares([folder], `${folder}/restored`)
 * readFileSync(`${folder}/restored`, 'utf8') // => 'hello'
 * rmSync(folder, { recursive: true })
 * ```
 */
export async function joinShares(
  paths: readonly (string | 0)[],
  output: string | 1,
  options: JoinSharesOptions = {},
): Promise<JoinSharesResult> {
  checkShareArguments(paths, options, 'joinShares(paths, output, { force })')
  if (output !== 1) checkPath('output', output)
  checkOptional(options, 'boolean', 'force', 'salvage')
  for (const name of ['offset', 'length'] as const) {
    if (options[name] === undefined) continue
    checkInteger(name, options[name], 0, Number.MAX_SAFE_INTEGER)
    if (options.salvage) throw new TypeError(`salvage cannot be used with ${name}`)
  }
  return runCall(options, (call) => join(call, paths, output, options))
}
