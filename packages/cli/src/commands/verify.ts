import { type SetReport, type ShareFileReport, verifyShares } from '@x/files'
import type { Command } from 'commander'
import { examples } from '../arguments.ts'
import { withCall } from '../call.ts'
import { exitCodeOf, problemError } from '../errors.ts'
import { choiceError, describeLoss, describeSet, describeShare, isFaulty, totalOf } from '../shares/messages.ts'
import { formatOption, type ReadFlags, readOptions, setOption, sharePaths, timeoutOption } from '../shares/options.ts'
import { counted, say, sayJson } from '../terminal.ts'

interface VerifyFlags extends ReadFlags {
  json?: boolean
  strict?: boolean
  quiet?: boolean
}

function jsonOf(set: SetReport, shares: ShareFileReport[], criticalFolders: string[]): object {
  const { health, restorable, format, shape, lacking } = set
  return {
    health,
    restorable,
    format,
    ...(shape && { requiredShares: shape.dataShards, totalShares: totalOf(shape), lacking }),
    ...(set.restorable
      ? { length: set.length, margin: set.margin, verified: set.verified }
      : { reason: set.loss.reason, stripe: set.loss.stripe }),
    criticalFolders,
    shares: shares.map(({ problem, ...share }) => ({ ...share, error: problem?.message })),
  }
}

function printSet(set: SetReport, quiet: boolean = false): void {
  const { health, shape, shares, lacking } = set
  for (const share of shares) if (!quiet || isFaulty(share)) say(`${share.path}: ${describeShare(share)}`)
  if (!set.restorable) {
    say(health === 'unknown' ? 'unknown: too many shares could not be read to tell' : `lost: ${describeLoss(set)}`)
    return
  }
  if (lacking.length) say(`no good copy of share ${lacking.join(', ')}`)
  if (set.doubt) say(set.doubt)
  const size = `${counted(set.length, 'byte')} in ${shape?.dataShards} of ${shape && totalOf(shape)} shares`
  say(`${health}: ${size}; the margin is ${counted(set.margin, 'share')} in the weakest stripe`)
}

async function verify(args: string[], flags: VerifyFlags): Promise<void> {
  const { strict, quiet } = flags
  const paths = sharePaths(args)
  const result = await withCall({ writesFiles: false, showsProgress: !quiet }, (options) =>
    verifyShares(paths, { ...options, ...readOptions(flags), strict }),
  )
  const { sets, shares, health } = result
  if ('choices' in result) throw choiceError(result)
  if (!result.ok && !sets.length) throw problemError(result)
  process.exitCode = result.ok ? 0 : exitCodeOf(result.reason)

  if (flags.json) {
    const worst = sets.find((set) => set.health === health) as SetReport
    const critical = new Set(sets.flatMap(({ criticalFolders }) => criticalFolders))
    const each = sets.map((set) => ({
      id: set.id,
      prefix: set.prefix,
      ...jsonOf(set, set.shares, set.criticalFolders),
    }))
    return sayJson({ ...jsonOf(worst, shares, [...critical]), sets: each })
  }
  for (const [i, set] of sets.filter((one) => !quiet || one.health !== 'healthy').entries()) {
    if (i) say('')
    if (sets.length > 1 || quiet) say(describeSet(set))
    printSet(set, quiet)
  }
}

/** Adds `verify` to the program. */
export function addVerifyCommand(program: Command): void {
  program
    .command('verify')
    .description('report the health of each set and of its shares; changes nothing')
    .argument('<share...>', 'all the shares that are left, or their folders')
    .option('--json', 'report as JSON')
    .option('--strict', 'exit with 4 if losing one of the folders would lose a file')
    .option('-q, --quiet', 'print only what is wrong')
    .addOption(formatOption())
    .addOption(setOption())
    .addOption(timeoutOption())
    .addHelpText('after', examples('xcodec verify photo.jpg.*.fec', 'xcodec verify -q --strict /mnt/a /mnt/b /mnt/c'))
    .action(verify)
}
