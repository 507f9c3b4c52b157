// What `par2 verify` and `par2 repair` print, and the exit code that goes with it.
import type { Par2FileReport, Par2Origin, Par2Report, RepairPar2Failure } from '@x/par2'
import { counted, sayJson, warn } from '../terminal.ts'
import { PAR2_EXIT } from './exit-codes.ts'
import type { Restored } from './restore.ts'
import { type CommonFlags, tell } from './settings.ts'

function describeFile({ name, state, foundAs, slices, lostSlices }: Par2FileReport): string {
  const line = `${state.padEnd(7)}  ${name}`
  if (state === 'renamed') return `${line} (found as ${foundAs})`
  return state === 'intact' || !slices ? line : `${line} (${lostSlices} of ${counted(slices, 'slice')} lost)`
}

/** Warns of the .par2 files that are damaged, and of those among `named` that belong to another set. */
export function reportVolumes(flags: CommonFlags, { volumes }: Par2Origin, named: string[]): void {
  if (flags.quiet > 1) return
  for (const { name, packets, otherPackets, damaged } of volumes) {
    if (otherPackets && !packets && named.includes(name)) warn(`${name} belongs to another set, which was not checked`)
    else if (damaged) warn(`${name} is damaged; ${counted(packets, 'packet')} in it can still be used`)
  }
}

/** Lists the files that are not intact, or with `-v` all of them, and counts the slices. */
export function reportFiles(flags: CommonFlags, { files, sliceCount, lostSlices, recoverySlices }: Par2Report): void {
  for (const file of files) if (flags.verbose || file.state !== 'intact') tell(flags, 0, describeFile(file))
  if (!lostSlices && !flags.verbose) return
  tell(flags, 0, `Lost slices: ${lostSlices} of ${sliceCount}. Recovery slices: ${recoverySlices}.`)
}

/** Says what a repair did to each file. */
export function reportRestored(flags: CommonFlags, restored: Restored[]): void {
  for (const { name, movedFrom, backup } of restored) {
    const action = movedFrom === undefined ? `Rebuilt ${name}` : `Renamed ${movedFrom} to ${name}`
    tell(flags, 0, backup === undefined ? `${action}.` : `${action}; the damaged file is now ${backup}.`)
  }
}

/** Says why the files cannot be repaired, and returns the exit code. */
export function reportFailure(flags: CommonFlags, failure: RepairPar2Failure): number {
  if (flags.json) sayJson(failure)
  if (!('files' in failure)) {
    const creator = failure.creator ? ` (${failure.creator})` : ''
    warn(`the .par2 files cannot be used: ${failure.message}${creator}`)
    return PAR2_EXIT.unusable
  }
  reportFiles(flags, failure)
  if (failure.reason === 'wrong-checksum') {
    warn(`${failure.message}; nothing was changed${failure.creator ? ` (${failure.creator})` : ''}`)
    return PAR2_EXIT.stillWrong
  }
  tell(flags, 1, `Repair is not possible: ${failure.message}.`)
  return PAR2_EXIT.unrepairable
}
