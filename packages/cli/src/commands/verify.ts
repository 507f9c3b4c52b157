import type { ShareReport } from '@x/fec'
import type { Command } from 'commander'
import { examples, timeoutOption } from '../arguments.ts'
import { causeOf, EXIT, worstExit } from '../errors.ts'
import { describeSet, setOption, setWithId } from '../shares/choice.ts'
import { classify } from '../shares/classify.ts'
import { totalOf } from '../shares/file-set.ts'
import { type Findings, hasReadErrors, isFaulty, lackingShares, readSet } from '../shares/findings.ts'
import { type FormatName, formatOption } from '../shares/formats.ts'
import { describeLoss, describeShare, describeUnverified } from '../shares/messages.ts'
import { examine, type ShareFile } from '../shares/share-file.ts'
import { counted, say, sayJson } from '../terminal.ts'

interface VerifyFlags {
  json?: boolean
  format?: FormatName
  set?: string
  timeout?: number
}

const EXIT_CODES = {
  healthy: 0,
  degraded: EXIT.degraded,
  unverified: EXIT.unverified,
  unknown: EXIT.failed,
  lost: EXIT.unreadable,
}

function healthOf(findings: Findings): keyof typeof EXIT_CODES {
  const { report, files } = findings
  if (!report.ok) return hasReadErrors(findings) ? 'unknown' : 'lost'
  if (!report.verified) return 'unverified'
  return [...files.values()].some(isFaulty) || lackingShares(findings).length ? 'degraded' : 'healthy'
}

/** The reports of the sets' files, in the order in which the files were given. */
function inOrder(all: Findings[], given: ShareFile[]): [ShareFile, ShareReport][] {
  const reports = new Map(all.flatMap(({ files }) => [...files]))
  return given.flatMap((file): [ShareFile, ShareReport][] => {
    const report = reports.get(file)
    return report ? [[file, report]] : []
  })
}

function jsonOf(findings: Findings, shares: [ShareFile, ShareReport][]): object {
  const { set, report } = findings
  return {
    health: healthOf(findings),
    restorable: report.ok,
    format: set.format,
    ...(set.shape && {
      requiredShares: set.shape.dataShards,
      totalShares: totalOf(set.shape),
      lacking: lackingShares(findings),
    }),
    ...(report.ok
      ? { length: report.length, margin: report.margin, verified: report.verified }
      : { reason: report.reason, stripe: 'stripe' in report ? report.stripe : undefined }),
    shares: shares.map(([{ path }, { error, ...share }]) => ({ path, ...share, error: error && causeOf(error) })),
  }
}

function printText(findings: Findings, given: ShareFile[]): void {
  const { report } = findings
  for (const [{ path }, share] of inOrder([findings], given)) say(`${path}: ${describeShare(share)}`)
  if (!report.ok) {
    say(
      hasReadErrors(findings) ? 'unknown: too many shares could not be read to tell' : `lost: ${describeLoss(report)}`,
    )
    return
  }
  const { set, length, margin, verified } = report
  const lacking = lackingShares(findings)
  if (lacking.length) say(`no good copy of share ${lacking.join(', ')}`)
  if (!verified) say(describeUnverified(report))
  const shape = `${counted(length, 'byte')} in ${set.dataShards} of ${totalOf(set)} shares`
  say(`${healthOf(findings)}: ${shape}; the margin is ${counted(margin, 'share')} in the weakest stripe`)
}

/** Takes each stray out of its report if it has turned out to be a share of another set. */
function withoutClaimedStrays(all: Findings[]): Findings[] {
  const claimed = new Set(
    all.flatMap(({ files }) => [...files].flatMap(([file, { index }]) => (index === undefined ? [] : file))),
  )
  for (const { files } of all) {
    for (const [file, { index }] of files) if (index === undefined && claimed.has(file)) files.delete(file)
  }
  return all.filter(({ files }) => files.size)
}

async function verify(paths: string[], flags: VerifyFlags): Promise<void> {
  const { files } = await examine(paths, flags.timeout)
  const sets = await classify(files, flags.format)
  const read: Findings[] = []
  for (const set of flags.set === undefined ? sets.filter(({ isStray }) => !isStray) : [setWithId(sets, flags.set)]) {
    read.push(await readSet(set, sets, 'verifying'))
  }
  const all = withoutClaimedStrays(read)
  const exitCodes = all.map((findings) => EXIT_CODES[healthOf(findings)])
  process.exitCode = worstExit(exitCodes)

  if (flags.json) {
    const worst = all[exitCodes.indexOf(process.exitCode)]
    const jsonOfSet = (findings: Findings): object => ({
      id: findings.set.id || undefined,
      prefix: findings.set.name?.prefix,
      ...jsonOf(findings, inOrder([findings], files)),
    })
    sayJson({ ...jsonOf(worst, inOrder(all, files)), sets: all.map(jsonOfSet) })
    return
  }
  for (const [i, findings] of all.entries()) {
    if (i) say('')
    if (all.length > 1) say(describeSet(findings.set))
    printText(findings, files)
  }
}

/** Adds `verify` to the program. */
export function addVerifyCommand(program: Command): void {
  program
    .command('verify')
    .description('report the health of each set and of its shares; changes nothing')
    .argument('<share...>', 'all the shares that are left, or their folders')
    .option('--json', 'report as JSON')
    .addOption(formatOption())
    .addOption(setOption())
    .addOption(timeoutOption())
    .addHelpText('after', examples('xcodec verify photo.jpg.*.fec', 'xcodec verify --json backup'))
    .action(verify)
}
