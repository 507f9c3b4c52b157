// What `par2 verify` and `par2 repair` print, and the exit code that goes with it.
import type { RepairPar2FilesResult, VerifyPar2FilesResult } from '@x/files/par2'
import type { Par2FileReport, Par2Unchecked } from '@x/par2'
import { counted, sayJson, warn } from '../terminal.ts'
import { PAR2_EXIT } from './exit-codes.ts'
import { type CommonFlags, tell } from './settings.ts'

/** A result for files that were checked. */
export type Checked = Extract<VerifyPar2FilesResult | RepairPar2FilesResult, { checked: true }>

function describeFile({ name, state, foundAs, slices, lostSlices }: Par2FileReport): string {
  const line = `${state.padEnd(7)}  ${name}`
  if (state === 'renamed') return `${line} (found as ${foundAs})`
  return state === 'intact' || !slices ? line : `${line} (${lostSlices} of ${counted(slices, 'slice')} lost)`
}

/** Warns of the .par2 files that are damaged, and of those among `named` that belong to another set. */
export function reportVolumes(flags: CommonFlags, { volumes }: Pick<Checked, 'volumes'>, named: string[]): void {
  if (flags.quiet > 1 || !volumes.some(({ packets }) => packets)) return
  for (const { name, packets, otherPackets, damaged, truncated } of volumes) {
    if (otherPackets && !packets && named.includes(name)) warn(`${name} belongs to another set, which was not checked`)
    else if (damaged || (truncated && packets))
      warn(`${name} is damaged; ${counted(packets, 'packet')} in it can still be used`)
  }
}

/** Lists the files that are not intact, or with `-v` all of them, and counts the slices. */
export function reportFiles(flags: CommonFlags, result: Checked): void {
  const { files, missingFolders, sliceCount, lostSlices, recoverySlices } = result
  for (const file of files) if (flags.verbose || file.state !== 'intact') tell(flags, 0, describeFile(file))
  for (const name of missingFolders) tell(flags, 0, `missing  ${name}/`)
  if (!lostSlices && !flags.verbose) return
  tell(flags, 0, `Lost slices: ${lostSlices} of ${sliceCount}. Recovery slices: ${recoverySlices}.`)
}

/** Says what a repair did to each file. */
export function reportRestored(flags: CommonFlags, { repaired }: Extract<Checked, { repaired: unknown }>): void {
  for (const { name, movedFrom, backup } of repaired) {
    const action = movedFrom === undefined ? `Rebuilt ${name}` : `Renamed ${movedFrom} to ${name}`
    tell(flags, 0, backup === undefined ? `${action}.` : `${action}; the damaged file is now ${backup}.`)
  }
}

const madeBy = ({ creator }: { creator?: string }): string => (creator ? ` (${creator})` : '')

/** Says why the .par2 files cannot be used, and returns the exit code. */
export function reportUnusable(flags: CommonFlags, failure: Par2Unchecked): number {
  if (flags.json) sayJson(failure)
  reportVolumes(flags, failure, [])
  warn(`the .par2 files cannot be used: ${failure.message}${madeBy(failure)}`)
  return PAR2_EXIT.unusable
}

/** Says why some or all of the files cannot be repaired, and returns the exit code. */
export function reportFailure(flags: CommonFlags, failure: Extract<Checked, { message: string }>): number {
  const { reason, message, problems } = failure
  for (const problem of problems) warn(problem.message)
  if (reason === 'unusable-name') return PAR2_EXIT.failed
  if (reason === 'wrong-checksum') {
    warn(`${message}; nothing was changed${madeBy(failure)}`)
    return PAR2_EXIT.stillWrong
  }
  tell(flags, 1, `Repair is not possible: ${message}.`)
  // A file that cannot be read may be intact.
  return problems.some((problem) => problem.reason === 'cannot-read') ? PAR2_EXIT.failed : PAR2_EXIT.unrepairable
}
