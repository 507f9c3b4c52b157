import type { Problem } from '@x/files'
import { FileError } from '@x/files/io'
import { type Advice, CommandError, describeProblem } from '../errors.ts'

/** The exit codes of par2cmdline. */
export const PAR2_EXIT = { repairable: 1, unrepairable: 2, usage: 3, unusable: 4, stillWrong: 5, failed: 6 } as const

/** An error in the arguments. */
export function usageError(message: string): CommandError {
  return new CommandError(message, PAR2_EXIT.usage)
}

/** The error that ends a command after a problem with a file. */
export function par2Error(problem: Problem<string>, advice?: Advice): CommandError {
  const isUsage = ['not-found', 'outside-base', 'bad-options'].includes(problem.reason)
  return new CommandError(describeProblem(problem, advice), isUsage ? PAR2_EXIT.usage : PAR2_EXIT.failed)
}

/** Runs a command. Any other error would have exit code 1, which here means "repairable". */
export async function withPar2ExitCodes(run: () => Promise<number>): Promise<void> {
  try {
    process.exitCode = await run()
  } catch (error) {
    if (error instanceof FileError) throw par2Error(error.problem)
    throw error instanceof CommandError
      ? error
      : new CommandError(Object(error).message ?? `${error}`, PAR2_EXIT.failed)
  }
}
