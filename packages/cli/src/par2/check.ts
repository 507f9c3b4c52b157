// `par2 verify` and `par2 repair`.
import { type RepairPar2FilesResult, repairPar2Files, type VerifyPar2FilesResult, verifyPar2Files } from '@x/files/par2'
import { counted, sayJson } from '../terminal.ts'
import { expandWildcards } from '../wildcards.ts'
import { PAR2_EXIT, par2Error } from './exit-codes.ts'
import { readFileArguments } from './file-arguments.ts'
import { type Checked, reportFailure, reportFiles, reportRestored, reportUnusable, reportVolumes } from './report.ts'
import { type CommonFlags, tell, withSettings } from './settings.ts'

/** The flags of `par2 verify` and `par2 repair`. */
export interface CheckFlags extends CommonFlags {
  purge?: boolean
  strict?: boolean
  renameOnly?: boolean
}

/** Runs `call` on the arguments, and prints what it found. `conclude` prints the verdict and returns the exit code. */
async function check<Result extends VerifyPar2FilesResult | RepairPar2FilesResult>(
  args: string[],
  flags: CheckFlags,
  call: (...parameters: Parameters<typeof repairPar2Files>) => Promise<Result>,
  conclude: (result: Result & Checked) => number,
): Promise<number> {
  const given = await readFileArguments(args, flags, 'name the .par2 file to check')
  const [par2Path, ...extraFiles] = [...expandWildcards([given.par2Path]), ...given.paths]
  const result: VerifyPar2FilesResult | RepairPar2FilesResult = await withSettings(flags, (options) =>
    call(par2Path, { ...options, extraFiles, purge: flags.purge }),
  )
  if (!('volumes' in result)) throw par2Error(result)
  if (!result.checked) return reportUnusable(flags, result)
  reportVolumes(flags, result, [par2Path, ...extraFiles])
  reportFiles(flags, result)
  const exitCode = conclude(result as Result & Checked)
  if (result.ok && flags.purge) tell(flags, 0, `Deleted ${counted(result.purged.length, '.par2 file')}.`)
  if (flags.json) sayJson(result)
  return exitCode
}

/** Runs `par2 verify`, and returns its exit code. Without `-p` it changes nothing. */
export function verify(args: string[], flags: CheckFlags): Promise<number> {
  return check(
    args,
    flags,
    (par2Path, options) => verifyPar2Files(par2Path, { ...options, strict: flags.strict }),
    (result) => {
      for (const path of result.uncovered) tell(flags, 0, `new      ${path}`)
      if (!result.repairable) return reportFailure(flags, result)
      if (result.ok) tell(flags, 1, 'All files are intact.')
      else if (result.reason === 'damaged') tell(flags, 1, 'Repair is needed, and is possible.')
      else tell(flags, 1, `The files are intact, but ${result.weaknesses.map(({ message }) => message).join('; ')}.`)
      return result.ok ? 0 : PAR2_EXIT.repairable
    },
  )
}

/** Runs `par2 repair`, and returns its exit code. */
export function repair(args: string[], flags: CheckFlags): Promise<number> {
  return check(
    args,
    flags,
    (par2Path, options) => repairPar2Files(par2Path, { ...options, renameOnly: flags.renameOnly }),
    (result) => {
      const { repaired, missingFolders } = result
      reportRestored(flags, result)
      const count = repaired.length + missingFolders.length
      if (result.ok) tell(flags, 1, count ? `Repaired ${counted(count, 'file')}.` : 'All files are intact.')
      else if (result.reason !== 'damaged') return reportFailure(flags, result)
      else
        tell(
          flags,
          1,
          `Some files must be rebuilt, which ${result.repairable ? 'is possible without -O' : 'is not possible'}.`,
        )
      return result.ok ? 0 : result.repairable ? PAR2_EXIT.repairable : PAR2_EXIT.unrepairable
    },
  )
}
