import type { JoinRefusal, JoinSuccess, ShareReport } from '@x/fec'
import { CommandError, causeOf, EXIT } from '../errors.ts'
import { counted } from '../terminal.ts'
import { totalOf } from './file-set.ts'
import { type Findings, hasReadErrors, isFaulty } from './findings.ts'

/** The warning that goes with `verified: false`. */
export function describeUnverified({ margin }: JoinSuccess): string {
  return margin > 0
    ? 'unverified: zfec shares record no length, and one is much longer than the rest; if those were cut short, so is the file'
    : 'unverified: zfec shares have no checksums, and there was no spare share to compare with'
}

/** A share's health in words. */
export function describeShare({ status, badBlocks, error, headerRebuilt, shifted, tooLong }: ShareReport): string {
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
  if (!error) return words[status]
  return `${status} (${[...faults, causeOf(Object(error).cause ?? error)].filter(Boolean).join(', ')})`
}

/** Why the shares do not give the file, in one line. */
export function describeLoss(loss: JoinRefusal): string {
  if (!('set' in loss)) return 'none of these is a share with a readable header'
  const { set, stripe, missing } = loss
  if (loss.reason === 'inconsistent') {
    return `the shares are inconsistent in stripe ${stripe}: some are damaged, cut short or of another file`
  }
  const needed = `${set.dataShards} of ${totalOf(set)} are needed`
  return loss.reason === 'too-few-shares'
    ? `too few shares: ${needed}, and stripe ${stripe} lacks ${missing.join(', ')}`
    : `stripe ${stripe} is lost: it is missing or bad in shares ${missing.join(', ')}, and ${needed}`
}

/** The error for a set that does not give `what`, which names the files at fault and ends with `advice`. */
export function lossError(findings: Findings, loss: JoinRefusal, what: string, advice: string = ''): CommandError {
  const faults = [...findings.files].flatMap(([{ path }, share]) =>
    isFaulty(share) ? `; ${path}: ${describeShare(share)}` : [],
  )
  return hasReadErrors(findings)
    ? new CommandError(`cannot restore ${what}, because shares could not be read${faults.join('')}${advice}`)
    : new CommandError(`cannot restore ${what}: ${describeLoss(loss)}${faults.join('')}${advice}`, EXIT.unreadable)
}
