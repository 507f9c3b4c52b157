// Turns the flags that all the par2 commands have into options.
import type { Warning, WriteOptions } from '@x/files'
import type { Par2FilesOptions } from '@x/files/par2'
import { withCall } from '../call.ts'
import { type Advice, describeProblem } from '../errors.ts'
import { say } from '../terminal.ts'

/** The flags of every par2 command. */
export interface CommonFlags {
  archive?: string
  basePath?: string
  verbose: number
  quiet: number
  memory: number
  threads?: number
  json?: boolean
  /** Only the commands that write files have it. */
  sync?: boolean
}

const ADVICE: Advice = {
  'skipped-outside': 'choose another with -B',
  'large-output': 'use fewer volumes (-n1), fewer slices (-b) or, for many small files, protect an archive of them',
  'weak-set': 'while the files are intact, `xcodec par2 update` writes the volumes again',
}

/** Prints a line, unless `-q` has been given more than `level` times or the output is JSON. */
export function tell(flags: CommonFlags, level: 0 | 1, line: string): void {
  if (!flags.json && flags.quiet <= level) say(line)
}

/** Why something is not protected, with the flag that would change that. */
export function causeOfSkip({ reason, detail = '' }: Warning): string {
  return reason === 'skipped-folder'
    ? 'it is a folder, and -R was not given'
    : describeProblem({ reason, message: detail }, ADVICE)
}

function describeWarning(warning: Warning, { quiet }: CommonFlags): string | undefined {
  const { reason, path } = warning
  if (quiet > 1 && reason !== 'cannot-clean-up') return undefined
  return reason === 'skipped-folder'
    ? `${path} is not protected: ${causeOfSkip(warning)}`
    : describeProblem(warning, ADVICE)
}

/** Runs a call of @x/files/par2 as the flags ask. */
export function withSettings<Result>(
  flags: CommonFlags,
  call: (options: Par2FilesOptions & WriteOptions) => Promise<Result>,
): Promise<Result> {
  const { basePath: base, memory, threads, sync, quiet } = flags
  return withCall(
    { writesFiles: sync !== undefined, showsProgress: !quiet, describe: (warning) => describeWarning(warning, flags) },
    (options) => call({ ...options, base, memoryLimit: memory * 2 ** 20, threads, sync }),
  )
}
