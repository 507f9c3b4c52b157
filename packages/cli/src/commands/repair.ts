import { repairShares, type SetRepair } from '@x/files'
import type { Command } from 'commander'
import { examples, noSyncOption } from '../arguments.ts'
import { withCall } from '../call.ts'
import { CommandError, describeProblem, EXIT, exitCodeOf, problemError } from '../errors.ts'
import { checkNewName } from '../paths.ts'
import { choiceError, describeShare, lossError } from '../shares/messages.ts'
import { formatOption, type ReadFlags, readOptions, setOption } from '../shares/options.ts'
import { say, warn } from '../terminal.ts'
import { expandWildcards } from '../wildcards.ts'

interface RepairFlags extends ReadFlags {
  outputDir?: string
  force?: boolean
  sync: boolean
}

const ADVICE = { 'name-taken': 'use -d to write the share to another folder' }

function printRepair({ id, prefix, before, written, problems, leftAlone }: SetRepair, isOneOfMany: boolean): void {
  const label = isOneOfMany ? (prefix ?? `set ${id}`) : undefined
  if (before && !before.restorable) warn(lossError(before, label ?? 'the file').message)
  else if (!written.length && !problems.length) say(label ? `nothing to repair for ${label}` : 'nothing to repair')
  for (const path of written) say(`wrote ${path}`)
  for (const problem of problems) warn(describeProblem(problem, ADVICE))
  for (const share of leftAlone) warn(`left ${share.path} alone: ${describeShare(share)}`)
}

async function repair(args: string[], flags: RepairFlags): Promise<void> {
  const { outputDir: folder, force, sync } = flags
  if (args.includes('-'))
    throw new CommandError('repair reads each share twice, so they must be files, not pipes', EXIT.usage)
  checkNewName(folder ?? '')
  const result = await withCall({ writesFiles: true, showsProgress: true }, (options) =>
    repairShares(expandWildcards(args), { ...options, ...readOptions(flags), folder, force, sync }),
  )
  const { sets, undecided } = result
  if (!result.ok && !sets.length && !undecided.length) throw problemError(result)
  for (const failure of undecided) warn(choiceError(failure).message)
  for (const set of sets) printRepair(set, sets.length + undecided.length > 1)
  process.exitCode = result.ok ? 0 : exitCodeOf(result.reason)
}

/** Adds `repair` to the program. */
export function addRepairCommand(program: Command): void {
  program
    .command('repair')
    .description('rewrite the missing and damaged shares of each set, with their original bytes')
    .argument('<share...>', 'all the shares that are left, or their folders')
    .option(
      '-d, --output-dir <dir>',
      'an existing folder for the missing ones (default: where they keep the set spread)',
    )
    .option('-f, --force', 'overwrite another file that has the name of a missing share, unless a set needs it')
    .addOption(formatOption())
    .addOption(setOption())
    .addOption(noSyncOption())
    .addHelpText('after', examples('xcodec repair photo.jpg.*.fec', 'xcodec repair /mnt/a /mnt/b /mnt/new'))
    .action(repair)
}
