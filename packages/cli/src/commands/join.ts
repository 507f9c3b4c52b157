import type { Command } from 'commander'
import { examples } from '../arguments.ts'
import { commit, openOutput, writableOf } from '../output.ts'
import { refusalError, UNVERIFIED, warnOfShares } from '../shares/findings.ts'
import { FORMATS, type FormatName, formatOption } from '../shares/formats.ts'
import { openShares } from '../shares/open.ts'
import { counted, warn } from '../terminal.ts'

interface JoinFlags {
  outputfile: string
  force?: boolean
  verbose?: boolean
  format?: FormatName
}

async function join(paths: string[], flags: JoinFlags): Promise<void> {
  const { format, stats, read } = await openShares(paths, flags.format)
  const output = openOutput(flags.outputfile, { force: flags.force, inputs: stats })
  const report = await read('joining', (streams, options) =>
    FORMATS[format].joinTo(streams, writableOf(output), options),
  )
  if (!report.ok) throw refusalError(paths, report)
  await commit([output])

  warnOfShares(paths, report, flags.verbose)
  if (!report.verified) warn(UNVERIFIED)
  else if (format === 'zfec')
    warn('the zfec shares agree, but they record no length: if all were cut alike, so is the file')
  if (flags.verbose)
    warn(`restored ${counted(report.length, 'byte')}, with ${counted(report.margin, 'share')} to spare`)
}

/** Adds `join` to the program. */
export function addJoinCommand(program: Command): void {
  program
    .command('join')
    .description('restore a file from its shares, in either format')
    .argument('<share...>', 'the shares that are left, in any order; give them all')
    .requiredOption('-o, --outputfile <out>', 'the file to write, or - for standard output')
    .option('-f, --force', 'overwrite an existing file')
    .option('-v, --verbose', 'report on every share')
    .addOption(formatOption())
    .addHelpText(
      'after',
      examples('xcodec join -o photo.jpg photo.jpg.*.fec', 'xcodec join -o - backup/docs.tar.*.fec | tar x'),
    )
    .action(join)
}
