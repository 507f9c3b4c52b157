import { Command, CommanderError } from 'commander'
import { version } from '../package.json'
import { examples } from './arguments.ts'
import { addCodeCommands } from './commands/codes.ts'
import { addJoinCommand } from './commands/join.ts'
import { addRepairCommand } from './commands/repair.ts'
import { addSplitCommand } from './commands/split.ts'
import { addTextCommands } from './commands/text.ts'
import { addVerifyCommand } from './commands/verify.ts'
import { CommandError, causeOf, EXIT, failureTo, isClosedPipe } from './errors.ts'
import { cleanUpAtExit } from './output.ts'
import { warn } from './terminal.ts'

const EXIT_CODES = `
Exit codes:
  0  done
  ${EXIT.failed}  a file cannot be read or written, or exists already
  ${EXIT.usage}  the arguments are wrong
  ${EXIT.unreadable}  the shares, text or code cannot be read back
  ${EXIT.degraded}  verify: the file can be restored, but shares are missing or damaged
  ${EXIT.unverified}  verify: zfec shares with no spare one to check them against`

function stop(error: unknown): never {
  if (isClosedPipe(error)) process.exit()
  if (error instanceof CommanderError) process.exit(error.exitCode && EXIT.usage)
  warn(causeOf(error))
  process.exit(error instanceof CommandError ? error.exitCode : EXIT.failed)
}

const program = new Command('xcodec')
  .description('Split files into shares that survive loss and damage, write bytes as text, read mistyped codes.')
  .version(version)
  .exitOverride()
  .configureOutput({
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
  .addHelpText('afterAll', EXIT_CODES)

addSplitCommand(program)
addJoinCommand(program)
addVerifyCommand(program)
addRepairCommand(program)
addTextCommands(program)
addCodeCommands(program)

cleanUpAtExit()
process.stdout.on('error', (error) => stop(failureTo('write standard output', error)))
// With nowhere left to complain, the exit code still tells.
process.stderr.on('error', () => {})
await program.parseAsync().catch(stop)
