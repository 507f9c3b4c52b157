import { FileError } from '@x/files/io'
import { Command, CommanderError } from 'commander'
import { version } from '../package.json'
import { examples } from './arguments.ts'
import { CommandError, EXIT, problemError } from './errors.ts'
import { print, warn } from './terminal.ts'

type AddCommands = (program: Command) => void

/** Each module with the commands that it adds. Only the one that is run is loaded, since start-up time counts. */
const MODULES: { commands: string[]; load(): Promise<AddCommands> }[] = [
  { commands: ['split'], load: async () => (await import('./commands/split.ts')).addSplitCommand },
  { commands: ['join'], load: async () => (await import('./commands/join.ts')).addJoinCommand },
  { commands: ['verify'], load: async () => (await import('./commands/verify.ts')).addVerifyCommand },
  { commands: ['repair'], load: async () => (await import('./commands/repair.ts')).addRepairCommand },
  { commands: ['par2'], load: async () => (await import('./commands/par2.ts')).addPar2Command },
  { commands: ['encode', 'decode'], load: async () => (await import('./commands/text.ts')).addTextCommands },
  { commands: ['code', 'rskey', 'ezcod'], load: async () => (await import('./commands/codes.ts')).addCodeCommands },
]

const EXIT_CODES = `
Exit codes:
  0  done
  ${EXIT.failed}  a file cannot be read or written, or exists already
  ${EXIT.usage}  the arguments are wrong
  ${EXIT.unreadable}  the shares, text or code cannot be read back
  ${EXIT.degraded}  verify, repair: the file can be restored, but shares are missing or damaged
  ${EXIT.unverified}  verify, repair: zfec shares with no spare one to check them against`

/** `par2` has the exit codes of par2cmdline, which its own help lists. */
function hasOwnExitCodes(command: Command | null): boolean {
  return command !== null && (command.name() === 'par2' || hasOwnExitCodes(command.parent))
}

function stop(error: unknown): never {
  if (error instanceof FileError) stop(problemError(error.problem))
  if (error instanceof CommanderError) process.exit(error.exitCode && EXIT.usage)
  const { message = `${error}` } = Object(error) as Error
  if (message) warn(message)
  process.exit(error instanceof CommandError ? error.exitCode : EXIT.failed)
}

const program = new Command('xcodec')
  .description('Split files into shares that survive loss and damage, write bytes as text, read mistyped codes.')
  .version(version)
  .exitOverride()
  .configureOutput({
    writeOut: (text: string): void => print(1, text),
    writeErr: (text: string): void => print(2, text),
    outputError: (message: string): void =>
      warn(
        message
          .trim()
          .replace(/^error: /, '')
          .replace('\n(Did', ' (Did'),
      ),
  })
  .addHelpText(
    'after',
    examples(
      'xcodec split -k 3 -m 8 photo.jpg',
      'xcodec join -o restored.jpg photo.jpg.*.fec',
      'echo hello, world | xcodec encode zbase32',
      'xcodec help split',
    ),
  )
  .addHelpText('afterAll', ({ command }) => (hasOwnExitCodes(command) ? '' : EXIT_CODES))

const named = MODULES.filter(({ commands }) => commands.includes(process.argv[2]))
for (const { load } of named.length ? named : MODULES) (await load())(program)

await program.parseAsync().catch(stop)
