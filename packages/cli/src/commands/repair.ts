import type { JoinSuccess } from '@x/fec'
import type { Command } from 'commander'
import { examples } from '../arguments.ts'
import { CommandError, EXIT, worstExit } from '../errors.ts'
import { noSyncOption } from '../output.ts'
import { onlySet, setOption, setWithId } from '../shares/choice.ts'
import { classify } from '../shares/classify.ts'
import { type FileSet, filesOf, groupBy } from '../shares/file-set.ts'
import { isFaulty, readSet } from '../shares/findings.ts'
import { type FormatName, formatOption } from '../shares/formats.ts'
import { describeShare, describeUnverified, lossError } from '../shares/messages.ts'
import { checkLengthIsSettled } from '../shares/repair-checks.ts'
import { areSameFile, planRepair, type Rewrite, type Surroundings } from '../shares/repair-plan.ts'
import { carryOut } from '../shares/repair-set.ts'
import { examine, examineFile, isSpecialFile, type ShareFile } from '../shares/share-file.ts'
import { say, warn } from '../terminal.ts'

interface RepairFlags {
  outputDir?: string
  force?: boolean
  format?: FormatName
  set?: string
  sync: boolean
}

function warnBeforeWriting(report: JoinSuccess, plan: Rewrite[]): void {
  if (report.verified) return
  const consequence =
    '; any corruption in them is copied into the new shares, and verify will then call the set healthy'
  warn(describeUnverified(report) + (plan.length && report.margin === 0 ? consequence : ''))
}

/** Brings the sets up to date with the shares written for one of them. Returns the other sets that have lost a file. */
async function noteWritten(set: FileSet, written: Rewrite[], surroundings: Surroundings): Promise<FileSet[]> {
  const isKept = (file: ShareFile): boolean => !written.some(({ occupant }) => areSameFile(file, occupant))
  const losers = surroundings.sets.filter((other) => other !== set && ![...other.members.keys()].every(isKept))
  surroundings.files = surroundings.files.filter(isKept)
  for (const other of surroundings.sets) {
    other.members = new Map([...other.members].filter(([file]) => isKept(file)))
    other.suspects = other.suspects.filter(isKept)
    other.strays = other.strays.filter(isKept)
  }
  for (const { path, index } of written) {
    const file = await examineFile(path)
    set.members.set(file, index)
    surroundings.files.push(file)
  }
  return losers
}

/** Repairs one set. Returns its exit code, and the other sets that have lost a file to it. */
async function repairSet(
  set: FileSet,
  surroundings: Surroundings,
  flags: RepairFlags,
): Promise<{ exitCode: number; losers: FileSet[] }> {
  const { sets } = surroundings
  const label = sets.filter(({ isStray }) => !isStray).length > 1 ? (set.name?.prefix ?? `set ${set.id}`) : undefined
  const findings = await readSet(set, sets, 'verifying')
  const { report } = findings
  if (!report.ok) throw lossError(findings, report, label ?? 'the file')
  const repair = { findings, report, sets, force: flags.force ?? false }
  checkLengthIsSettled(repair)
  const plan = planRepair(findings, report.set, surroundings)
  warnBeforeWriting(report, plan)
  const { written, failures } = await carryOut(repair, plan, flags.sync)

  for (const { path } of written) say(`wrote ${path}`)
  if (!plan.length) say(label ? `nothing to repair for ${label}` : 'nothing to repair')
  for (const reason of new Set(failures.values())) warn(reason)
  for (const [file, share] of findings.files) {
    const isPlanned = plan.some(({ occupant }) => areSameFile(file, occupant))
    if (isFaulty(share) && !isPlanned) warn(`left ${file.path} alone: ${describeShare(share)}`)
  }
  return { exitCode: failures.size ? EXIT.failed : 0, losers: await noteWritten(set, written, surroundings) }
}

async function repair(paths: string[], flags: RepairFlags): Promise<void> {
  if (paths.some(isSpecialFile))
    throw new CommandError('repair reads each share twice, so they must be files, not pipes', EXIT.usage)
  const given = await examine(paths)
  const sets = await classify(given.files, flags.format)
  const surroundings = { ...given, sets, outputDir: flags.outputDir }
  const exitCodes: number[] = []

  /** Reports a failure and goes on, so that one set does not stop the others. */
  async function attemptSet(work: () => unknown): Promise<void> {
    try {
      await work()
    } catch (error) {
      if (!(error instanceof CommandError)) throw error
      warn(error.message)
      exitCodes.push(error.exitCode)
    }
  }

  const chosen: FileSet[] = []
  if (flags.set !== undefined) {
    chosen.push(setWithId(sets, flags.set))
  } else {
    const byPrefix = groupBy(
      sets.filter((set) => !set.isStray),
      (set) => set.name?.prefix ?? set,
    )
    for (const namesakes of byPrefix.values()) await attemptSet(() => onlySet(namesakes) && chosen.push(...namesakes))
  }
  // Files with no header come last, since they may turn out to be shares of another set.
  const queue = [...chosen].sort((a, b) => +!a.shape - +!b.shape)
  for (const [turn, set] of queue.entries()) {
    if (!filesOf(set).length && !set.strays.length) continue
    await attemptSet(async () => {
      const { exitCode, losers } = await repairSet(set, surroundings, flags)
      exitCodes.push(exitCode)
      // A set that was repaired already, and has now given up a file, is repaired once more.
      if (turn < chosen.length) queue.push(...losers.filter((loser) => queue.slice(0, turn).includes(loser)))
    })
  }
  process.exitCode = worstExit(exitCodes)
}

/** Adds `repair` to the program. */
export function addRepairCommand(program: Command): void {
  program
    .command('repair')
    .description('rewrite the missing and damaged shares of each set, with their original bytes')
    .argument('<share...>', 'all the shares that are left, or their folders')
    .option('-d, --output-dir <dir>', 'an existing folder for the missing ones (default: beside the others)')
    .option('-f, --force', 'overwrite another file that has the name of a missing share, unless a set needs it')
    .addOption(formatOption())
    .addOption(setOption())
    .addOption(noSyncOption())
    .addHelpText('after', examples('xcodec repair photo.jpg.*.fec', 'xcodec repair /mnt/a /mnt/b /mnt/new'))
    .action(repair)
}
