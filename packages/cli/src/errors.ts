import type { Problem } from '@x/files'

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

/** What to try, by the reason of a problem. */
export type Advice = Record<string, string | undefined>

const ADVICE: Advice = {
  exists: 'use -f to overwrite it',
  'unrelated-file': 'use -f to overwrite it',
  'misnamed-share': 'use -f to put the names right',
  'dangling-link': 'check that its disk is mounted, and use -f to create it',
  'not-utf8': 'rename it, or use - with < or >',
  'several-sets': 'choose one with --set ID',
}

const EXIT_CODES: Record<string, number | undefined> = {
  lost: EXIT.unreadable,
  'several-sets': EXIT.usage,
  'unknown-set': EXIT.usage,
  'not-seekable': EXIT.usage,
  unverified: EXIT.unverified,
  degraded: EXIT.degraded,
  'critical-folder': EXIT.degraded,
}

/** The exit code for the reason of a failure. */
export function exitCodeOf(reason: string): number {
  return EXIT_CODES[reason] ?? EXIT.failed
}

/** A problem's message, and then the flag that would help. A command can give advice of its `own`. */
export function describeProblem({ reason, message }: Problem<string>, own: Advice = {}): string {
  const advice = reason in own ? own[reason] : ADVICE[reason]
  return advice ? `${message}; ${advice}` : message
}

/** The error that ends a command after a problem. If the reader of standard output has gone, it ends quietly. */
export function problemError(problem: Problem<string>): CommandError {
  if (problem.reason === 'output-closed') return new CommandError('', 0)
  return new CommandError(describeProblem(problem), exitCodeOf(problem.reason))
}
