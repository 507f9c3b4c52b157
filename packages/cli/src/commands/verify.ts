import type { JoinReport } from '@x/fec'
import type { Command } from 'commander'
import { examples } from '../arguments.ts'
import { causeOf, EXIT } from '../errors.ts'
import { describeRefusal, describeShare, lackingShares, totalOf, UNVERIFIED } from '../shares/findings.ts'
import { FORMATS, type FormatName, formatOption } from '../shares/formats.ts'
import { openShares } from '../shares/open.ts'
import { counted, say, sayJson } from '../terminal.ts'

type Health = 'healthy' | 'degraded' | 'unverified' | 'lost'

const EXIT_CODES = { healthy: 0, degraded: EXIT.degraded, unverified: EXIT.unverified, lost: EXIT.unreadable }

function healthOf(report: JoinReport): Health {
  if (!report.ok) return 'lost'
  if (!report.verified) return 'unverified'
  return report.damaged.length || lackingShares(report.set, report.shares).length ? 'degraded' : 'healthy'
}

function printJson(paths: string[], format: FormatName, report: JoinReport): void {
  const set = 'set' in report ? report.set : undefined
  sayJson({
    health: healthOf(report),
    restorable: report.ok,
    format,
    ...(set && {
      requiredShares: set.dataShards,
      totalShares: totalOf(set),
      lacking: lackingShares(set, report.shares),
    }),
    ...(report.ok
      ? { length: report.length, margin: report.margin, verified: report.verified }
      : { reason: report.reason, stripe: 'stripe' in report ? report.stripe : undefined }),
    shares: report.shares.map(({ error, ...share }, i) => ({
      path: paths[i],
      ...share,
      error: error && causeOf(error),
    })),
  })
}

function printText(paths: string[], report: JoinReport): void {
  for (const [i, share] of report.shares.entries()) say(`${paths[i]}: ${describeShare(share)}`)
  if (!report.ok) {
    say(`lost: ${describeRefusal(report)}`)
    return
  }
  const { set, shares, length, margin, verified } = report
  const lacking = lackingShares(set, shares)
  if (lacking.length) say(`no good copy of share ${lacking.join(', ')}`)
  if (!verified) say(UNVERIFIED)
  const shape = `${counted(length, 'byte')} in ${set.dataShards} of ${totalOf(set)} shares`
  say(`${healthOf(report)}: ${shape}; the margin is ${counted(margin, 'share')} in the weakest stripe`)
}

async function verify(paths: string[], flags: { json?: boolean; format?: FormatName }): Promise<void> {
  const { format, read } = await openShares(paths, flags.format)
  const report = await read('verifying', FORMATS[format].inspect)
  process.exitCode = EXIT_CODES[healthOf(report)]
  if (flags.json) printJson(paths, format, report)
  else printText(paths, report)
}

/** Adds `verify` to the program. */
export function addVerifyCommand(program: Command): void {
  program
    .command('verify')
    .description("report each share's health and how many more could be lost; changes nothing")
    .argument('<share...>', 'all the shares that are left')
    .option('--json', 'report as JSON')
    .addOption(formatOption())
    .addHelpText('after', examples('xcodec verify photo.jpg.*.fec', 'xcodec verify --json backup/*.fec'))
    .action(verify)
}
