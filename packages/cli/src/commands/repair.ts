import type { Command } from 'commander'
import { examples } from '../arguments.ts'
import { CommandError, EXIT } from '../errors.ts'
import { commit, openOutput, writableOf } from '../output.ts'
import { describeShare, refusalError, totalOf, UNVERIFIED } from '../shares/findings.ts'
import { FORMATS, type FormatName, formatOption } from '../shares/formats.ts'
import { openShares } from '../shares/open.ts'
import { planRepair } from '../shares/repair-plan.ts'
import { say, warn } from '../terminal.ts'

interface RepairFlags {
  outputDir?: string
  force?: boolean
  format?: FormatName
}

/** A stream into all of `streams`, which may be none. */
function fanOut(streams: WritableStream<Uint8Array>[]): WritableStream<Uint8Array> {
  const writers = streams.map((stream) => stream.getWriter())
  return new WritableStream({
    async write(chunk: Uint8Array): Promise<void> {
      await Promise.all(writers.map((writer) => writer.write(chunk)))
    },
    async close(): Promise<void> {
      await Promise.all(writers.map((writer) => writer.close()))
    },
  })
}

async function repair(paths: string[], flags: RepairFlags): Promise<void> {
  const { format, stats, read } = await openShares(paths, flags.format)
  if (paths.includes('-') || stats.some((stat) => !stat.isFile())) {
    throw new CommandError('repair reads each share twice, so they must be files, not pipes', EXIT.usage)
  }
  const { inspect, joinTo, splitTo } = FORMATS[format]
  const report = await read('verifying', inspect)
  if (!report.ok) throw refusalError(paths, report)
  const rewrites = planRepair(paths, report, flags.outputDir)
  const outputs = rewrites.map(({ path, replaces }) => openOutput(path, { force: replaces || flags.force }))

  if (rewrites.length) {
    // Splitting the file again under the same identity gives the same bytes.
    const file = new TransformStream<Uint8Array, Uint8Array>()
    const shares = Array.from({ length: totalOf(report.set) }, (_, index) =>
      fanOut(outputs.filter((_, i) => rewrites[i].index === index).map((output) => writableOf(output))),
    )
    const again = await openShares(paths, format)
    await again.read('repairing', (streams, options) =>
      Promise.all([
        joinTo(streams, file.writable, options),
        splitTo(file.readable, shares, { ...report.set, ...{ length: report.length } }),
      ]),
    )
  }
  await commit(outputs)

  for (const { path } of rewrites) say(`wrote ${path}`)
  if (!rewrites.length) say('nothing to repair')
  for (const i of report.damaged) {
    if (!rewrites.some(({ path }) => path === paths[i]))
      warn(`left ${paths[i]} alone: ${describeShare(report.shares[i])}`)
  }
  if (!report.verified) warn(UNVERIFIED)
}

/** Adds `repair` to the program. */
export function addRepairCommand(program: Command): void {
  program
    .command('repair')
    .description('rewrite the missing and damaged shares to their original bytes')
    .argument('<share...>', 'all the shares that are left')
    .option('-d, --output-dir <dir>', 'an existing folder for the missing ones (default: that of the first share)')
    .option('-f, --force', 'overwrite another file that has the name of a missing share')
    .addOption(formatOption())
    .addHelpText('after', examples('xcodec repair photo.jpg.*.fec', 'xcodec repair -d /mnt/new /mnt/*/docs.tar.*.fec'))
    .action(repair)
}
