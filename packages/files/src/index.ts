/**
 * Keeps backups as shares on disk, from Node: {@link splitFile}, {@link joinShares}, {@link verifyShares} and
 * {@link repairShares} do what the `xcodec` command does. They never print, exit or install signal handlers.
 *
 * @packageDocumentation
 */
export type { CallOptions, Progress, Warning, WarningReason, WriteOptions } from './call.ts'
export type { Failure, Problem, ProblemReason } from './problems.ts'
export type { ChoiceFailure } from './shares/choice.ts'
export type { Health } from './shares/findings.ts'
export type { ShareFormat } from './shares/formats.ts'
export { type JoinSharesOptions, type JoinSharesResult, joinShares } from './shares/join.ts'
export {
  type RepairSharesOptions,
  type RepairSharesResult,
  repairShares,
  type SetRepair,
} from './shares/repair/repair.ts'
export type { SetReport, SetSummary, ShareFileReport } from './shares/reports.ts'
export { type SplitFileOptions, type SplitFileResult, splitFile } from './shares/split.ts'
export { type VerifySharesOptions, type VerifySharesResult, verifyShares } from './shares/verify.ts'
