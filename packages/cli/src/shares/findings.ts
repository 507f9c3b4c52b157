import type { JoinRefusal, JoinReport, ShareReport, ShareSet } from '@x/fec'
import { CommandError, causeOf, EXIT } from '../errors.ts'
import { counted, warn } from '../terminal.ts'

/** The warning that goes with `verified: false`. */
export const UNVERIFIED = 'unverified: zfec shares have no checksums, and there was no spare share to compare with'

/** A share's health in words. */
export function describeShare({ status, badBlocks, error }: ShareReport): string {
  const words = {
    good: 'good',
    damaged: badBlocks ? `damaged (${counted(badBlocks, 'bad block')})` : 'damaged (bytes after its end)',
    truncated: `truncated (${counted(badBlocks, 'block')} lost)`,
    duplicate: 'duplicate of another share',
    foreign: 'foreign (a share of another set)',
    unreadable: 'unreadable (its header is damaged, or it is no share)',
    unsupported: 'unsupported (a later version of the format, or beyond its limits)',
  }
  return error ? `${status} (${causeOf(error)})` : words[status]
}

/** The number of shares in a set. */
export function totalOf(set: ShareSet): number {
  return set.dataShards + set.parityShards
}

/** The numbers of the set's shares of which no good copy was given. */
export function lackingShares(set: ShareSet, shares: ShareReport[]): number[] {
  const good = new Set(shares.filter(({ status }) => status === 'good').map(({ index }) => index))
  return Array.from({ length: totalOf(set) }, (_, index) => index).filter((index) => !good.has(index))
}

/** Why the shares do not give the file, in one line. */
export function describeRefusal(refusal: JoinRefusal): string {
  if (!('set' in refusal)) {
    return refusal.reason === 'no-shares'
      ? 'none of these is a share with a readable header'
      : 'these are equally many shares of different sets; name those of one'
  }
  const { set, stripe, missing } = refusal
  if (refusal.reason === 'inconsistent') {
    return `the shares are inconsistent in stripe ${stripe}: some are damaged, cut short or of another file`
  }
  const needed = `${set.dataShards} of ${totalOf(set)} are needed`
  return refusal.reason === 'too-few-shares'
    ? `too few shares: ${needed}, and stripe ${stripe} lacks ${missing.join(', ')}`
    : `stripe ${stripe} is lost: it is missing or bad in shares ${missing.join(', ')}, and ${needed}`
}

/** The error for a refusal, which also names the files at fault. */
export function refusalError(paths: string[], refusal: JoinRefusal): CommandError {
  const faults = refusal.damaged.map((i) => `; ${paths[i]}: ${describeShare(refusal.shares[i])}`)
  return new CommandError(`cannot restore the file: ${describeRefusal(refusal)}${faults.join('')}`, EXIT.unreadable)
}

/** Writes a warning for each share that is not good, or with `all` a line for every share. */
export function warnOfShares(paths: string[], { shares, damaged }: JoinReport, all: boolean = false): void {
  for (const i of all ? shares.keys() : damaged) warn(`${paths[i]}: ${describeShare(shares[i])}`)
}
