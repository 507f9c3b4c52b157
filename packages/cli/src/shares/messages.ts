// Reports on shares in words.
import type { ChoiceFailure, SetReport, SetSummary, ShareFileReport } from '@x/files'
import { CommandError, EXIT, problemError } from '../errors.ts'
import { counted, warn } from '../terminal.ts'

/** The number of shares in a set. */
export function totalOf({ dataShards, parityShards }: NonNullable<SetSummary['shape']>): number {
  return dataShards + parityShards
}

/** Whether a file is anything but a good share of its set. */
export function isFaulty({ status }: ShareFileReport): boolean {
  return status !== 'good' && status !== 'duplicate'
}

/** A share's health in words. */
export function describeShare({
  status,
  badBlocks,
  problem,
  headerRebuilt,
  shifted,
  tooLong,
}: ShareFileReport): string {
  const faults = [
    headerRebuilt && 'bad header',
    badBlocks && counted(badBlocks, 'bad block'),
    shifted && 'bytes inserted or removed',
    tooLong && 'bytes after its end',
  ]
  const words = {
    good: 'good',
    damaged: `damaged (${faults.filter(Boolean).join(', ')})`,
    truncated: `truncated (${counted(badBlocks, 'block')} lost)`,
    duplicate: 'duplicate of another share',
    foreign: 'foreign (a share of another set)',
    unreadable: 'unreadable (it is no share of this set, or is damaged beyond recognition)',
    unsupported: 'unsupported (a later version of the format, or beyond its limits)',
  }
  if (!problem) return words[status]
  return `${status} (${[...faults, problem.detail ?? problem.message].filter(Boolean).join(', ')})`
}

/** A set in one line, for a list to choose from. */
export function describeSet({ id, format, shape, found, modified, example }: SetSummary): string {
  if (!shape) return `shares such as ${example}`
  const counts = `${shape.dataShards} of ${totalOf(shape)} needed, ${found} given`
  return `set ${id}: ${format} format, ${counts}, written ${modified.toISOString().replace(/\.\d+/, '')}, such as ${example}`
}

/** Why the shares do not give the file, in one line. */
export function describeLoss(set: SetReport): string {
  if (set.restorable || !set.shape || !set.loss.missing) return 'none of these is a share with a readable header'
  const { reason, stripe, missing } = set.loss
  if (reason === 'inconsistent') {
    return `the shares are inconsistent in stripe ${stripe}: some are damaged, cut short or of another file`
  }
  const needed = `${set.shape.dataShards} of ${totalOf(set.shape)} are needed`
  return reason === 'too-few-shares'
    ? `too few shares: ${needed}, and stripe ${stripe} lacks ${missing.join(', ')}`
    : `stripe ${stripe} is lost: it is missing or bad in shares ${missing.join(', ')}, and ${needed}`
}

/** The error for a set that does not give `what`, which names the files at fault and ends with `advice`. */
export function lossError(set: SetReport, what: string, advice: string = ''): CommandError {
  const faults = set.shares.filter(isFaulty).map((share) => `; ${share.path}: ${describeShare(share)}`)
  return set.health === 'unknown'
    ? new CommandError(`cannot restore ${what}, because shares could not be read${faults.join('')}${advice}`)
    : new CommandError(`cannot restore ${what}: ${describeLoss(set)}${faults.join('')}${advice}`, EXIT.unreadable)
}

/** Lists the sets to choose from, and returns the error that asks for the choice. */
export function choiceError(failure: ChoiceFailure): CommandError {
  for (const set of failure.choices) warn(describeSet(set))
  return problemError(failure)
}
