// What can go wrong with files. Inside this package a problem is thrown, and each call turns it into its result.
import { getSystemErrorMap } from 'node:util'

/**
 * - `cannot-read`, `cannot-write`: the system refused or failed. `changed`: a file changed while it was in use.
 * - `exists`: a file is in the way, and `force` would replace it. `dangling-link`: a link to nothing is, likewise.
 * - `misnamed-share`: a good share has the name of a missing one, and `force` would put the names right.
 * - `unrelated-file`: a file has the name of a share but does not resemble it, and `force` would replace it.
 * - `name-taken`: a file is in the way that is never replaced. `only-copy`: it holds data that would be lost.
 * - `not-utf8`: a name has bytes that Node cannot pass to the system.
 * - `not-found`: there is no such file, or there are no shares. `not-seekable`: a pipe was given where a file is needed.
 * - `outside-base`: a path leads out of the base folder of a PAR2 set.
 * - `bad-options`: the options of a PAR2 set do not fit its files, or there are no files.
 * - `output-closed`: the reader of standard output has gone.
 */
export type ProblemReason =
  | 'cannot-read'
  | 'cannot-write'
  | 'changed'
  | 'exists'
  | 'dangling-link'
  | 'misnamed-share'
  | 'unrelated-file'
  | 'name-taken'
  | 'only-copy'
  | 'not-utf8'
  | 'not-found'
  | 'not-seekable'
  | 'outside-base'
  | 'bad-options'
  | 'output-closed'

/** Something that went wrong with a file. It never means that the data is lost. */
export interface Problem<Reason extends string = ProblemReason> {
  reason: Reason
  /** One line in English. File names are in it as they are, so escape it for a page or a terminal. */
  message: string
  path?: string
  /** The system's code, such as `ENOSPC`. */
  code?: string
  /** The system's own words, such as "no space left on device". */
  detail?: string
}

/** The result of a call that a {@link Problem} has stopped. */
export interface Failure<Reason extends string = ProblemReason> extends Problem<Reason> {
  ok: false
}

/** A {@link Problem} that is thrown. */
export class FileError extends Error {
  /** What a call would have returned. */
  readonly problem: Problem

  constructor(problem: Problem) {
    super(problem.message)
    this.problem = problem
  }
}

/** An error for a problem that is not the system's. */
export function fileError(reason: ProblemReason, path: string, message: string): FileError {
  return new FileError({ reason, message, path })
}

/** The error for a file that is no longer as it was. */
export function changedWhileRead(path: string): FileError {
  return fileError('changed', path, `${path} changed while it was being read; try again when nothing is writing to it`)
}

/** The cause of an error in plain words, such as "no space left on device". */
export function detailOf(error: unknown): string {
  const { errno = 0, message } = Object(error) as NodeJS.ErrnoException
  return getSystemErrorMap().get(errno)?.[1] ?? message ?? String(error)
}

/** Whether an error, or the problem that it stands for, is the system's error with one of `codes`. */
export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes(Object(error instanceof FileError ? error.problem : error).code)
}

/** Whether an error is the fault of the machine, and says nothing about a file. */
export function isOutOfResources(error: unknown): boolean {
  return hasCode(error, 'EMFILE', 'ENFILE', 'ENOMEM', 'EAGAIN')
}

/** Whether a name may have had bytes that are not UTF-8, for each of which Node puts U+FFFD. */
export function mayBeMisread(path: string): boolean {
  return path.includes('\ufffd')
}

/** The error for such a name. */
export function misreadName(path: string): FileError {
  return fileError('not-utf8', path, `cannot read ${path}: its name is not valid UTF-8`)
}

type Action = 'read' | 'write' | 'delete' | 'create the folder' | 'sync the folder'

/** An error from the system as "cannot `action` `path`: cause". Our own errors pass unchanged. */
export function failureTo(action: Action, path: string, error: unknown): FileError {
  if (error instanceof FileError) return error
  const [detail, { code }] = [detailOf(error), Object(error) as NodeJS.ErrnoException]
  if (action === 'read' && code === 'ENOENT' && mayBeMisread(path)) return misreadName(path)
  const reason = action === 'read' ? 'cannot-read' : 'cannot-write'
  return new FileError({ reason, message: `cannot ${action} ${path}: ${detail}`, path, code, detail })
}

/** Runs `work`, and turns what it throws into "cannot `action` `path`: cause". */
export function attempt<Result>(action: Action, path: string, work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    throw failureTo(action, path, error)
  }
}

/** The problem that `error` stands for. Anything else is a fault of the program or an abort, and is thrown again. */
export function problemOf(error: unknown): Problem {
  if (error instanceof FileError) return error.problem
  throw error
}
