import { basename, dirname, join } from 'node:path'
import { isatty } from 'node:tty'
import { type Command, Option } from 'commander'
import { examples, integerBetween } from '../arguments.ts'
import { CommandError, EXIT } from '../errors.ts'
import { temporaryPath } from '../files/temporaries.ts'
import { changedWhileRead, type Input, openInput } from '../input.ts'
import { commit, noSyncOption, openOutput, writableOf } from '../output.ts'
import { withProgress } from '../progress.ts'
import { FORMATS, type FormatName, formatOption } from '../shares/formats.ts'
import { formatName } from '../shares/names.ts'
import { refillingStream } from '../shares/reading.ts'
import { warnOfCrowdedFolders, warnOfOlderShares } from '../shares/split-warnings.ts'
import { counted, say, warn } from '../terminal.ts'

interface SplitFlags {
  requiredshares: number
  totalshares: number
  outputDir?: string
  prefix?: string
  suffix: string
  format: FormatName
  force?: boolean
  quiet?: boolean
  verbose?: boolean
  spread?: string[]
  sync: boolean
}

/** A read of whole stripes, at the library's block size, leaves no part of one to be moved. */
const BLOCK_BYTES = 16_384
const MIN_BLOCKS_PER_READ = 16
const SPOOL_CHUNK_BYTES = 1 << 18

/** A copy of the input in a temporary file beside the shares, whose length is known. */
async function spool(input: Input, folder: string): Promise<Input> {
  const path = temporaryPath(folder)
  const copy = openOutput(path, { inputs: [input.stats], sync: false })
  const chunk = new Uint8Array(SPOOL_CHUNK_BYTES)
  for (let count = await input.read(chunk); count; count = await input.read(chunk)) {
    await copy.write(chunk.subarray(0, count))
  }
  await commit([copy])
  return openInput(path)
}

/** Writes the shares, and returns the length of the file. */
async function writeShares(file: string, paths: string[], flags: SplitFlags): Promise<number> {
  const { requiredshares: dataShards, format, force, quiet, sync } = flags
  let input = openInput(file)
  const outputs = paths.map((path) => openOutput(path, { force, sync, inputs: [input.stats] }))

  // Files of /proc and their like claim to be empty, and standard input may be read from its middle.
  let length = file !== '-' && input.stats.isFile() ? input.stats.size || undefined : undefined
  if (format === 'zfec' && length === undefined) {
    // zfec's header, which comes first, depends on the length.
    input = await spool(input, dirname(paths[0]))
    length = input.stats.size
  }

  const options = { dataShards, parityShards: paths.length - dataShards, length, reuseChunks: true }
  const chunkBytes = dataShards * BLOCK_BYTES * Math.ceil(MIN_BLOCKS_PER_READ / dataShards)
  const stream = refillingStream(input, chunkBytes, { cancel: input.close })
  // Writing on other threads makes split a tenth faster. It does not help join, which has one output.
  const writables = outputs.map(({ write, writeInBackground = write }) => writableOf({ write: writeInBackground }))
  const work = (onProgress?: (bytes: number) => void): Promise<{ length: number }> =>
    FORMATS[format].splitTo(stream, writables, { ...options, onProgress })
  const isTyped = file === '-' && isatty(0)
  const written = await (quiet || isTyped ? work() : withProgress('splitting', length, work)).catch(
    (error: unknown) => {
      // zfec's format notices the wrong length of a growing file before the input has reached its end.
      throw error instanceof RangeError ? changedWhileRead(input.name) : error
    },
  )
  await commit(outputs)
  return written.length
}

async function split(file: string, flags: SplitFlags): Promise<void> {
  const { requiredshares: dataShards, totalshares: total, suffix } = flags
  if (dataShards > total) {
    throw new CommandError(`-k ${dataShards} shares cannot be required of -m ${total} in all`, EXIT.usage)
  }
  const prefix = flags.prefix ?? (file === '-' ? 'stdin' : basename(file))
  const folders = flags.spread ?? [flags.outputDir ?? '']
  const pathIn = (folder: string, index: number): string => join(folder, formatName({ prefix, index, total, suffix }))
  const paths = Array.from({ length: total }, (_, index) => pathIn(folders[index % folders.length], index))
  const length = await writeShares(file, paths, flags)

  if (!flags.quiet) {
    if (dataShards === total) warn('-k equals -m, so losing any share loses the file')
    else if (flags.spread) warnOfCrowdedFolders(paths, total - dataShards)
    if (dataShards === 1 && total > 1) warn('-k is 1, so each share is as large as the file')
    warnOfOlderShares(
      paths,
      folders.map((folder) => dirname(pathIn(folder, 0))),
    )
  }
  if (flags.verbose) {
    for (const path of paths) say(path)
    const { engine } = FORMATS.xcodec.createErasureCode({ dataShards: 1, parityShards: 0 })
    say(
      `split ${counted(length, 'byte')} into ${counted(total, 'share')}; any ${dataShards} restore it (${engine} engine)`,
    )
  }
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
