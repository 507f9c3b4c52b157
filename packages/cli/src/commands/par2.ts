import { type Command, InvalidArgumentError, Option } from 'commander'
import { examples, integerBetween, noSyncOption } from '../arguments.ts'
import { type CheckFlags, repair, verify } from '../par2/check.ts'
import { type CreateFlags, create } from '../par2/create.ts'
import { PAR2_EXIT, withPar2ExitCodes } from '../par2/exit-codes.ts'
import { type UpdateFlags, update } from '../par2/update.ts'

const EXIT_CODES = `
Exit codes are those of par2cmdline, and differ from those of the other xcodec commands:
  0  the files are intact, were repaired, or are now protected
  ${PAR2_EXIT.repairable}  verify: there is damage, and it can be repaired, or --strict found a weakness
     update: a file has rotted or is gone, so nothing was changed
  ${PAR2_EXIT.unrepairable}  there are too few recovery slices for a repair
  ${PAR2_EXIT.usage}  the arguments are wrong, or name a file that does not exist
  ${PAR2_EXIT.unusable}  the .par2 files cannot be used
  ${PAR2_EXIT.stillWrong}  a rebuilt file had the wrong MD5, so nothing was changed
  ${PAR2_EXIT.failed}  a file cannot be read or written, or exists already`

const UNITS: Record<string, number> = { k: 2 ** 10, m: 2 ** 20, g: 2 ** 30 }
const MAX_NUMBER = 2 ** 32

function parseRedundancy(text: string): CreateFlags['redundancy'] {
  const [, unit, digits] = /^([kmg]?)(\d+)$/i.exec(text) ?? []
  const number = Number(digits)
  if (unit && number) return { recoverySize: number * UNITS[unit.toLowerCase()] }
  if (!unit && number >= 1) return { redundancy: number }
  throw new InvalidArgumentError('It must be a percentage from 1 up, or a size such as k500, m20 or g1.')
}

function countFlag(flags: string, description: string): Option {
  return new Option(flags, description).argParser((_, count: number) => count + 1).default(0, 'off')
}

function numberFlag(flags: string, description: string, min: number, max: number = MAX_NUMBER): Option {
  return new Option(flags, description).argParser(integerBetween(min, max))
}

function addCommonFlags(command: Command): Command {
  return command
    .option('-B, --base-path <folder>', 'the folder that names are relative to (default: that of the .par2 file)')
    .addOption(countFlag('-v, --verbose', 'list every file'))
    .addOption(countFlag('-q, --quiet', 'print only the result; with -qq, only errors'))
    .addOption(numberFlag('-m, --memory <MB>', 'the working memory', 1).default(256))
    .addOption(numberFlag('-t, --threads <count>', 'the number of threads (default: one for each core)', 1, 1024))
    .addOption(numberFlag('-T <count>', 'accepted for par2cmdline; has no effect', 1))
    .option('-L, --follow-links', 'with -R, follow links to folders too; a link to a file is always read')
    .option('--json', 'print the result as JSON')
}

function addCheckFlags(command: Command): Command {
  return addCommonFlags(command)
    .argument('[par2]', 'the index or any volume; the other .par2 files beside it are read too')
    .argument('[files...]', 'more files to search for renamed or moved data, and for volumes')
    .option('-a, --archive <par2>', 'the .par2 file; all arguments are then files to search')
    .option('-O, --rename-only', 'repair only by renaming files that are whole under another name')
    .option('-p, --purge', 'on success, delete the .par2 files and keep no damaged files')
    .option('-N', 'accepted for par2cmdline; shifted data is always searched for')
    .addOption(numberFlag('-S <bytes>', 'accepted for par2cmdline; has no effect', 0))
}

/** The flags that give a set its shape. Each description ends in what `fallback` says of its default. */
function addShapeFlags(command: Command, fallback: (value: string) => string): Command {
  const redundancy = `recovery data in percent, or as a size: k500, m20, g1 ${fallback('5')}`
  return command
    .addOption(numberFlag('-b, --slice-count <count>', `cut the files into this many slices ${fallback('2000')}`, 1))
    .addOption(
      numberFlag('-s, --slice-size <bytes>', 'the size of a slice, a multiple of 4', 4).conflicts('sliceCount'),
    )
    .option('-r, --redundancy <amount>', redundancy, parseRedundancy)
    .addOption(numberFlag('-c, --recovery-slices <count>', 'the number of recovery slices', 0).conflicts('redundancy'))
    .addOption(numberFlag('-n, --volumes <count>', 'the number of volumes, the files that hold recovery slices', 1))
    .option('-u, --uniform', 'make volumes of equal size')
    .addOption(
      new Option('-l, --limit', 'make no volume larger than the largest file').conflicts(['uniform', 'volumes']),
    )
    .option('-R, --recurse', 'protect the files in folders too')
}

function addCreate(par2: Command): void {
  const command = par2
    .command('create')
    .alias('c')
    .description('write .par2 files that protect files, which stay as they are')
    .argument('[par2]', 'the .par2 file to create; a file given alone is protected as FILE.par2')
    .argument('[files...]', 'the files to protect; @LIST names a file with one on each line, and @ is standard input')
    .option('-a, --archive <par2>', 'the .par2 file to create; all arguments are then files to protect')
    .addOption(numberFlag('-f, --first-exponent <number>', 'the number of the first recovery slice (default: 0)', 0))
  addCommonFlags(addShapeFlags(command, (value) => `(default: ${value})`))
    .addOption(noSyncOption())
    .addHelpText('after', examples('xcodec par2 create -r10 film.mkv', 'xcodec par2 create -R photos.par2 photos'))
    .action((_par2, _files, flags: CreateFlags) => withPar2ExitCodes(() => create(command.args, flags)))
}

function addUpdate(par2: Command): void {
  const command = par2
    .command('update')
    .description('renew a set after files were added, edited or deleted, and rewrite its damaged volumes')
    .argument('[par2]', 'the index or any volume')
    .argument('[files...]', 'the files to protect, beside those that the set has')
    .option('-a, --archive <par2>', 'the .par2 file; all arguments are then files to protect')
    .option('-f, --force', 'drop deleted files from the set, which can then no longer restore them')
  addCommonFlags(addShapeFlags(command, () => '(default: as the set has it)'))
    .addOption(noSyncOption())
    .addHelpText('after', examples('xcodec par2 update -R photos.par2 photos'))
    .action((_par2, _files, flags: UpdateFlags) => withPar2ExitCodes(() => update(command.args, flags)))
}

function addVerify(par2: Command): void {
  const command = addCheckFlags(par2.command('verify').alias('v'))
    .description('check the files, and say whether they can be repaired')
    .option('--strict', 'exit with 1 if volumes are damaged or missing, or a given folder has files that the set lacks')
    .addHelpText(
      'after',
      examples('xcodec par2 verify film.mkv.par2', 'xcodec par2 verify --strict photos.par2 photos'),
    )
  command.action((_par2, _files, flags: CheckFlags) => withPar2ExitCodes(() => verify(command.args, flags)))
}

function addRepair(par2: Command): void {
  const command = addCheckFlags(par2.command('repair').alias('r'))
    .description('repair the files, and keep each damaged one as NAME.1')
    .addOption(noSyncOption())
    .addHelpText('after', examples('xcodec par2 repair film.mkv.par2', 'xcodec par2 repair photos.par2 found/*'))
  command.action((_par2, _files, flags: CheckFlags) => withPar2ExitCodes(() => repair(command.args, flags)))
}

/** Adds `par2`, with the commands, flags and exit codes of par2cmdline. */
export function addPar2Command(program: Command): void {
  const par2 = program
    .command('par2')
    .description('protect files where they lie with PAR2 recovery files, as par2cmdline does')
    .exitOverride((error) => process.exit(error.exitCode && PAR2_EXIT.usage))
    .addHelpText('after', examples('xcodec par2 create -r10 film.mkv', 'xcodec par2 repair film.mkv.par2'))
    .addHelpText('afterAll', EXIT_CODES)
  for (const add of [addCreate, addVerify, addRepair, addUpdate]) add(par2)
}
