import { isatty } from 'node:tty'
import { createErasureCode } from '@x/fec'
import { type ShareFormat, splitFile, type Warning } from '@x/files'
import { type Command, Option } from 'commander'
import { examples, integerBetween, noSyncOption } from '../arguments.ts'
import { withCall } from '../call.ts'
import { CommandError, describeProblem, EXIT, problemError } from '../errors.ts'
import { checkNewName, inputPath } from '../paths.ts'
import { formatOption } from '../shares/options.ts'
import { counted, say, warn } from '../terminal.ts'

interface SplitFlags {
  requiredshares: number
  totalshares: number
  outputDir?: string
  prefix?: string
  suffix: string
  format: ShareFormat
  force?: boolean
  quiet?: boolean
  verbose?: boolean
  spread?: string[]
  sync: boolean
}

function describeWarning(warning: Warning, { quiet }: SplitFlags): string | undefined {
  const { reason } = warning
  if (quiet && ['no-parity', 'critical-folder', 'older-shares'].includes(reason)) return undefined
  if (reason === 'no-parity') return '-k equals -m, so losing any share loses the file'
  return describeProblem(warning, { 'critical-folder': 'use more folders or a lower -k', 'dangling-link': undefined })
}

async function split(file: string, flags: SplitFlags): Promise<void> {
  const { requiredshares: dataShards, totalshares: total, prefix, suffix, format, force, sync, spread } = flags
  if (dataShards > total) {
    throw new CommandError(`-k ${dataShards} shares cannot be required of -m ${total} in all`, EXIT.usage)
  }
  // Named twice, a single folder counts as a spread, and so gets the warning that it cannot be lost.
  const folders = spread ? [...spread, ...spread] : [flags.outputDir ?? '.']
  for (const part of [...folders, prefix ?? '', suffix]) checkNewName(part)
  const showsProgress = !flags.quiet && !(file === '-' && isatty(0))
  const shape = { dataShards, parityShards: total - dataShards, folders, prefix, suffix, format }
  const result = await withCall(
    { writesFiles: true, showsProgress, describe: (warning) => describeWarning(warning, flags) },
    (options) => splitFile(inputPath(file), { ...options, ...shape, force, sync }),
  )
  if (!result.ok) throw problemError(result)

  if (!flags.quiet && dataShards === 1 && total > 1) warn('-k is 1, so each share is as large as the file')
  if (!flags.verbose) return
  for (const path of result.paths) say(path)
  const { engine } = createErasureCode({ dataShards: 1, parityShards: 0 })
  const shares = counted(total, 'share')
  say(`split ${counted(result.length, 'byte')} into ${shares}; any ${dataShards} restore it (${engine} engine)`)
}

/** Adds `split` to the program. */
export function addSplitCommand(program: Command): void {
  program
    .command('split')
    .description('split a file into shares, of which any k restore it')
    .argument('<file>', 'the file, or - for standard input')
    .option('-k, --requiredshares <k>', 'shares needed to restore the file', integerBetween(1, 256), 3)
    .option('-m, --totalshares <m>', 'shares to write in all', integerBetween(1, 256), 8)
    .option('-d, --output-dir <dir>', 'an existing folder for the shares (default: the current one)')
    .option('-p, --prefix <prefix>', 'the start of their names (default: the name of the file, or "stdin")')
    .option('-s, --suffix <suffix>', 'the end of their names', '.fec')
    .option('-f, --force', 'overwrite existing shares')
    .addOption(new Option('-q, --quiet', 'no warnings and no progress bar').conflicts('verbose'))
    .option('-v, --verbose', 'list the shares written')
    .addOption(formatOption('xcodec has checksums; zfec is for zunfec to read').default('xcodec'))
    .addOption(
      new Option('--spread <dir>', 'deal the shares round these existing folders; repeat it for each disk')
        .argParser((folder: string, earlier: string[] = []): string[] => [...earlier, folder])
        .conflicts('outputDir'),
    )
    .addOption(noSyncOption())
    .addHelpText(
      'after',
      examples(
        'xcodec split photo.jpg',
        'xcodec split -k 4 -m 6 --spread /mnt/a --spread /mnt/b --spread /mnt/c photo.jpg',
        'tar c docs | xcodec split -k 10 -m 14 -d backup -p docs.tar -',
      ),
    )
    .action(split)
}
