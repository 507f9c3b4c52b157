import { CommandError, causeOf } from '../errors.ts'

/** The exit codes of par2cmdline. */
export const PAR2_EXIT = { repairable: 1, unrepairable: 2, usage: 3, unusable: 4, stillWrong: 5, failed: 6 } as const

/** An error in the arguments. */
export function usageError(message: string): CommandError {
  return new CommandError(message, PAR2_EXIT.usage)
}

/** Runs a command. Errors from the shared file handling have exit code 1, which here would mean "repairable". */
export async function withPar2ExitCodes(run: () => Promise<number>): Promise<void> {
  try {
    process.exitCode = await run()
  } catch (error) {
    const isUsage = error instanceof CommandError && error.exitCode === PAR2_EXIT.usage
    throw isUsage ? error : new CommandError(causeOf(error), PAR2_EXIT.failed)
  }
}
