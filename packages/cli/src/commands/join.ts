import type { Salvage } from '@x/fec'
import { type JoinSharesResult, joinShares, type SetReport } from '@x/files'
import { type Command, Option } from 'commander'
import { examples, integerBetween, noSyncOption } from '../arguments.ts'
import { withCall } from '../call.ts'
import { CommandError, EXIT, problemError } from '../errors.ts'
import { isStoredFile, mayReachTerminal, outputPath } from '../paths.ts'
import { choiceError, describeLoss, describeShare, isFaulty, lossError } from '../shares/messages.ts'
import { formatOption, type ReadFlags, readOptions, setOption, sharePaths, timeoutOption } from '../shares/options.ts'
import { counted, warn } from '../terminal.ts'

interface JoinFlags extends ReadFlags {
  outputfile: string
  force?: boolean
  verbose?: boolean
  salvage?: boolean
  offset?: number
  length?: number
  sync: boolean
}

function warnOfSet(set: SetReport, verbose: boolean = false): void {
  for (const share of set.shares) if (verbose || isFaulty(share)) warn(`${share.path}: ${describeShare(share)}`)
  if (!set.restorable) {
    warn(describeLoss(set))
    if (set.format === 'zfec') warn('unverified: zfec shares have no checksums, so the salvaged bytes may be wrong too')
    return
  }
  if (set.format === 'zfec') {
    warn(set.doubt ?? 'the zfec shares agree, but they record no length: if all were cut alike, so is the file')
  }
  if (verbose) warn(`restored ${counted(set.length, 'byte')}, with ${counted(set.margin, 'share')} to spare`)
}

function warnOfSalvage({ length, lost, endKnown }: Salvage): void {
  for (const { offset, length } of lost) warn(`lost bytes ${offset} to ${offset + length - 1}, which are now zeros`)
  if (!endKnown) warn(`lost any bytes from ${length} on: the end of the file is gone, and its length with it`)
  const saved = lost.reduce((sum, range) => sum - range.length, length)
  warn(`salvaged ${saved} of ${endKnown ? '' : 'at least '}${counted(length, 'byte')}`)
}

function errorOf(failure: JoinSharesResult & { ok: false }, { offset, length }: JoinFlags): CommandError {
  if ('choices' in failure) return choiceError(failure)
  if (failure.reason === 'not-seekable') {
    return new CommandError('--offset and --length need shares that are files, not pipes', EXIT.usage)
  }
  if (!('set' in failure)) return problemError(failure)
  if (offset !== undefined || length !== undefined) return lossError(failure.set, 'the range')
  return lossError(failure.set, 'the file', failure.set.shape ? '; --salvage writes what is left' : '')
}

async function join(args: string[], flags: JoinFlags): Promise<void> {
  const { force, sync, salvage, offset, length } = flags
  const [paths, output] = [sharePaths(args), outputPath(flags.outputfile)]
  // The bar would erase what the file, or a program that reads it, prints on the same terminal.
  const result = await withCall(
    { writesFiles: isStoredFile(output), showsProgress: !mayReachTerminal(output) },
    (options) => joinShares(paths, output, { ...options, ...readOptions(flags), force, sync, salvage, offset, length }),
  )
  if (result.ok) {
    if (result.set) warnOfSet(result.set, flags.verbose)
    else if (!result.verified)
      warn('unverified: zfec shares have no checksums, and the spare shares did not confirm this range')
  } else if ('set' in result && result.salvaged) {
    warnOfSet(result.set, flags.verbose)
    warnOfSalvage(result.salvaged)
    process.exitCode = EXIT.unreadable
  } else throw errorOf(result, flags)
}

/** Adds `join` to the program. */
export function addJoinCommand(program: Command): void {
  const byteCount = integerBetween(0, Number.MAX_SAFE_INTEGER)
  program
    .command('join')
    .description('restore a file from its shares, in either format')
    .argument('<share...>', 'all the shares that are left, in any order, or their folders')
    .requiredOption('-o, --outputfile <out>', 'the file to write, or - for standard output')
    .option('-f, --force', 'overwrite an existing file')
    .option('-v, --verbose', 'report on every share')
    .addOption(formatOption())
    .addOption(setOption())
    .addOption(
      new Option('--salvage', 'if parts are lost, write the rest with zeros in the gaps, and exit with 3').conflicts([
        'offset',
        'length',
      ]),
    )
    .option('--offset <bytes>', 'restore only from this byte on, counted from 0', byteCount)
    .option('--length <bytes>', 'restore at most this many bytes', byteCount)
    .addOption(timeoutOption())
    .addOption(noSyncOption())
    .addHelpText(
      'after',
      examples('xcodec join -o photo.jpg photo.jpg.*.fec', 'xcodec join -o - /mnt/a /mnt/b /mnt/c | tar x'),
    )
    .action(join)
}
