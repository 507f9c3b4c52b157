import { fstatSync, type Stats } from 'node:fs'
import type { JoinSuccess, Salvage, ShareSource } from '@x/fec'
import { type Command, Option } from 'commander'
import { examples, integerBetween, timeoutOption } from '../arguments.ts'
import { CommandError, EXIT } from '../errors.ts'
import { commit, isStandardOutput, noSyncOption, type Output, openOutput, writableOf } from '../output.ts'
import { onlySet, setOption, setWithId } from '../shares/choice.ts'
import { classify } from '../shares/classify.ts'
import { type FileSet, filesOf } from '../shares/file-set.ts'
import { type Findings, findingsOf, isFaulty, readSet } from '../shares/findings.ts'
import { FORMATS, type FormatName, formatOption } from '../shares/formats.ts'
import { describeLoss, describeShare, describeUnverified, lossError } from '../shares/messages.ts'
import { withShares } from '../shares/reading.ts'
import { examine, type ShareFile } from '../shares/share-file.ts'
import { counted, warn } from '../terminal.ts'

interface JoinFlags {
  outputfile: string
  force?: boolean
  verbose?: boolean
  format?: FormatName
  set?: string
  salvage?: boolean
  offset?: number
  length?: number
  timeout?: number
  sync: boolean
}

/** A long range is restored in pieces, so that memory does not grow with it. */
const RANGE_PIECE_BYTES = 1 << 23

function warnOfShares({ files }: Findings, all: boolean = false): void {
  for (const [{ path }, share] of files) if (all || isFaulty(share)) warn(`${path}: ${describeShare(share)}`)
}

function warnOfSuccess(set: FileSet, report: JoinSuccess, verbose: boolean = false): void {
  if (!report.verified) warn(describeUnverified(report))
  else if (set.format === 'zfec')
    warn('the zfec shares agree, but they record no length: if all were cut alike, so is the file')
  if (verbose) warn(`restored ${counted(report.length, 'byte')}, with ${counted(report.margin, 'share')} to spare`)
}

function warnOfSalvage({ length, lost, endKnown }: Salvage): void {
  for (const { offset, length } of lost) warn(`lost bytes ${offset} to ${offset + length - 1}, which are now zeros`)
  if (!endKnown) warn(`lost any bytes from ${length} on: the end of the file is gone, and its length with it`)
  const saved = lost.reduce((sum, range) => sum - range.length, length)
  warn(`salvaged ${saved} of ${endKnown ? '' : 'at least '}${counted(length, 'byte')}`)
}

async function joinRange(set: FileSet, sets: FileSet[], output: Output, flags: JoinFlags): Promise<void> {
  const files = filesOf(set)
  if (files.some(({ pipe }) => pipe))
    throw new CommandError('--offset and --length need shares that are files, not pipes', EXIT.usage)
  const { offset: start = 0, length: total = Infinity } = flags
  const verified = await withShares(files, undefined, async (shares) => {
    let verified = true
    for (let done = 0; ; done += RANGE_PIECE_BYTES) {
      const range = { set: set.shape, offset: start + done, length: Math.min(RANGE_PIECE_BYTES, total - done) }
      const result = await FORMATS[set.format].joinRange(shares as ShareSource[], range)
      if (!result.ok) throw lossError(findingsOf(set, sets, result), result, 'the range')
      await output.write(result.data)
      verified &&= result.verified
      if (result.data.length < RANGE_PIECE_BYTES) return verified
    }
  })
  await commit([output])
  if (!verified) warn('unverified: zfec shares have no checksums, and the spare shares did not confirm this range')
}

async function join(paths: string[], flags: JoinFlags): Promise<void> {
  const { files } = await examine(paths, flags.timeout)
  const sets = await classify(files, flags.format)
  const chosen = flags.set === undefined ? onlySet(sets) : setWithId(sets, flags.set)
  // The other files are named too, unless the user has said which set is meant.
  const set =
    flags.set === undefined ? { ...chosen, strays: files.filter((file) => !chosen.members.has(file)) } : chosen
  const statsOf = (some: ShareFile[]): Stats[] => some.flatMap(({ stats }) => stats ?? [])
  const { outputfile, force, sync, salvage } = flags
  const output = openOutput(outputfile, {
    force,
    sync,
    inputs: statsOf(files),
    sources: statsOf([...set.members.keys()]),
  })
  if (flags.offset !== undefined || flags.length !== undefined) return joinRange(set, sets, output, flags)

  // The bar would erase what the file, or a program that reads it, prints on the same terminal.
  const mayReachTerminal = isStandardOutput(outputfile) ? !fstatSync(1).isFile() : !output.replacement
  const findings = await readSet(set, sets, mayReachTerminal ? undefined : 'joining', (shares, options) =>
    FORMATS[set.format].joinTo(shares, writableOf(output), { ...options, salvage, reuseChunks: true }),
  )
  const { report } = findings
  if (!report.ok && !report.salvaged) {
    throw lossError(findings, report, 'the file', 'set' in report ? '; --salvage writes what is left' : '')
  }
  await commit([output])

  warnOfShares(findings, flags.verbose)
  if (report.ok) return warnOfSuccess(set, report, flags.verbose)
  warn(describeLoss(report))
  if (set.format === 'zfec') warn('unverified: zfec shares have no checksums, so the salvaged bytes may be wrong too')
  if (report.salvaged) warnOfSalvage(report.salvaged)
  process.exitCode = EXIT.unreadable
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
