import { getSystemErrorMap } from 'node:util'

/** Exit codes, which `--help` and the guide document. */
export const EXIT = { failed: 1, usage: 2, unreadable: 3, degraded: 4, unverified: 5 } as const

/** The exit code for several sets: a lost file outweighs a failure, and that outweighs a warning. */
export function worstExit(exitCodes: number[]): number {
  const worstFirst = [EXIT.unreadable, EXIT.usage, EXIT.failed, EXIT.unverified, EXIT.degraded]
  return worstFirst.find((code) => exitCodes.includes(code)) ?? 0
}

/** A failure to report in one line, with no stack trace. Its message may hold users' text as it is. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.failed,
    options?: ErrorOptions,
  ) {
    super(message, options)
  }
}

/** The reader of standard output has gone, which ends a command quietly. Any other closed pipe is a failure. */
export class OutputClosed extends Error {}

/** The cause of an error in plain words, such as "no space left on device". */
export function causeOf(error: unknown): string {
  const { errno = 0, message } = Object(error) as NodeJS.ErrnoException
  return getSystemErrorMap().get(errno)?.[1] ?? message ?? String(error)
}

/** Whether an error, or its cause, is the system's error with one of `codes`. */
export function hasCode(error: unknown, ...codes: string[]): boolean {
  const { code, cause } = Object(error)
  return codes.includes(code ?? Object(cause).code)
}

/** An error from the system as "cannot `action`: cause". Our own errors pass unchanged. */
export function failureTo(action: string, error: unknown): unknown {
  return error instanceof CommandError || error instanceof OutputClosed
    ? error
    : new CommandError(`cannot ${action}: ${causeOf(error)}`, EXIT.failed, { cause: error })
}

/** Runs `work`, and turns what it throws into "cannot `action`: cause". */
export function attempt<Result>(action: string, work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    throw failureTo(action, error)
  }
}
