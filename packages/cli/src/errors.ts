import { getSystemErrorMap } from 'node:util'

/** Exit codes, which `--help` and the guide document. */
export const EXIT = { failed: 1, usage: 2, unreadable: 3, degraded: 4, unverified: 5 } as const

/** A failure to report in one line, with no stack trace. Its message may hold users' text as it is. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.failed,
  ) {
    super(message)
  }
}

/** The cause of an error in plain words, such as "no space left on device". */
export function causeOf(error: unknown): string {
  const { errno = 0, message } = Object(error) as NodeJS.ErrnoException
  return getSystemErrorMap().get(errno)?.[1] ?? message ?? String(error)
}

/** Whether the reader of our output has gone, which ends a command quietly. */
export function isClosedPipe(error: unknown): boolean {
  return Object(error).code === 'EPIPE'
}

/** An error from the system as "cannot `action`: cause". A closed pipe and our own errors pass unchanged. */
export function failureTo(action: string, error: unknown): unknown {
  return isClosedPipe(error) || error instanceof CommandError
    ? error
    : new CommandError(`cannot ${action}: ${causeOf(error)}`)
}
