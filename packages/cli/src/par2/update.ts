import { updatePar2Files } from '@x/files/par2'
import { describeProblem } from '../errors.ts'
import { sayJson, warn } from '../terminal.ts'
import { type CreateFlags, protectionError, protectionOf, reportSet } from './create.ts'
import { PAR2_EXIT } from './exit-codes.ts'
import { readFileArguments } from './file-arguments.ts'
import { reportUnusable } from './report.ts'
import { tell, withSettings } from './settings.ts'

/** The flags of `par2 update`. */
export interface UpdateFlags extends CreateFlags {
  force?: boolean
}

const ADVICE = {
  rotted: 'nothing was changed. Run `xcodec par2 repair` first, which also undoes any edits: copy those away before',
  deleted: 'nothing was changed. `xcodec par2 repair` restores what it can, and -f drops them from the set',
}

/** Runs `par2 update`, and returns its exit code. */
export async function update(args: string[], flags: UpdateFlags): Promise<number> {
  const usage = 'name the .par2 file to update, and then the files to protect'
  const { par2Path, paths } = await readFileArguments(args, flags, usage)
  const own = { ...protectionOf(flags), force: flags.force }
  const result = await withSettings(flags, (options) => updatePar2Files(par2Path, paths, { ...options, ...own }))
  if ('volumes' in result) return reportUnusable(flags, result)
  if (!('added' in result)) throw protectionError(result)

  for (const change of ['added', 'edited', 'deleted', 'rotted'] as const) {
    // What stops the update is listed even with -q.
    for (const name of result[change])
      tell(flags, !result.ok && result.reason === change ? 1 : 0, `${change.padEnd(7)}  ${name}`)
  }
  if ('setId' in result)
    return reportSet(flags, result, result.created.length ? 'Protected' : 'The set is up to date, and protects')
  if (flags.json) sayJson(result)
  warn(describeProblem(result, ADVICE))
  return PAR2_EXIT.repairable
}
