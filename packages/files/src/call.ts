// What every call has: its options, its way to stop, and the files that it must clear away.
import { checkType, rejectArgument } from '@x/guards'
import { createTurnTaker } from '@x/support/turns'
import { currentSystem, type System } from './disk/system.ts'
import { type Failure, type Problem, problemOf } from './problems.ts'

/**
 * - `leftovers`: a killed run left files. `leftovers-used`: they were needed, and were read.
 * - `cannot-clean-up`: a temporary file could not be deleted, or an old file could not be put back.
 * - `dangling-link`: the target of a link to nothing is created, because of `force`.
 * - `no-parity`: the set cannot lose anything. `critical-folder`: it cannot lose one of its folders.
 * - `older-shares`: shares of an older set with the same prefix remain.
 * - `unverified`: zfec shares are about to be copied with nothing to check them against.
 * - `skipped`: a file is left out. `skipped-folder` needs `recurse`, and `skipped-outside` another `base`.
 * - `bad-sectors`: parts of a file cannot be read.
 * - `cannot-repair`: a file of a PAR2 set is damaged where it cannot be written.
 * - `weak-set`: a PAR2 set has lost recovery slices, or has none.
 * - `large-output`: the recovery files are over twice the size that was asked for.
 */
export type WarningReason =
  | 'leftovers'
  | 'leftovers-used'
  | 'cannot-clean-up'
  | 'dangling-link'
  | 'no-parity'
  | 'critical-folder'
  | 'older-shares'
  | 'unverified'
  | 'skipped'
  | 'skipped-folder'
  | 'skipped-outside'
  | 'bad-sectors'
  | 'cannot-repair'
  | 'weak-set'
  | 'large-output'

/** Something that the user should know, and that does not stop the call. */
export type Warning = Problem<WarningReason>

/** How far a call has come. Each stage counts bytes from 0, and with several sets the stages repeat. */
export interface Progress {
  stage: 'splitting' | 'joining' | 'creating' | 'loading' | 'verifying' | 'searching' | 'repairing' | 'checking'
  done: number
  /** Absent for a pipe. It is an estimate, which `done` may pass or fall short of. */
  total?: number
}

/** Options of every call. */
export interface CallOptions {
  /** Stops the call, which then rejects with the signal's reason. Its temporary files are gone when `abort` returns. */
  signal?: AbortSignal
  onProgress?(progress: Progress): void
  onWarning?(warning: Warning): void
}

/** Options of the calls that write. */
export interface WriteOptions extends CallOptions {
  /** Whether to wait until the output is on the disk. Without that, a crash can lose it. Default true. */
  sync?: boolean
}

/** A call in progress. */
export interface Call {
  system: System
  /** Aborted by the caller's signal, or by a callback that throws. */
  signal: AbortSignal
  sync: boolean
  /** What is run when the call ends or is aborted. An entry is taken out once it is no longer needed. */
  cleanUps: Set<() => void>
  warn(warning: Warning): void
  /** Starts a stage, and returns the function that is told the bytes done so far. */
  startStage(stage: Progress['stage'], total: number | undefined): (done: number) => void
  /** Files are mostly used synchronously, which costs least, so a long loop awaits this to let the event loop run. */
  takeTurn(): Promise<void>
}

/** Rejects an option that is given and is not of `type`. */
export function checkOptional(options: object, type: 'boolean' | 'string' | 'function', ...names: string[]): void {
  for (const name of names) {
    const value = (options as Record<string, unknown>)[name]
    if (value !== undefined) checkType(name, value, type)
  }
}

/** Rejects anything but a path. */
export function checkPath(name: string, path: unknown): void {
  if (typeof path !== 'string' || path.includes('\0')) rejectArgument(TypeError, name, 'a path', path)
}

/** Rejects anything but a list of paths, with at least `least` of them. */
export function checkPaths(name: string, paths: unknown, least: 0 | 1 = 1): void {
  if (!Array.isArray(paths)) rejectArgument(TypeError, name, 'an array of paths', paths)
  if (paths.length < least) throw new RangeError(`${name} must have at least one path`)
  for (const [i, path] of paths.entries()) checkPath(`${name}[${i}]`, path)
}

function createCall({ sync = true, onProgress, onWarning }: WriteOptions, controller: AbortController): Call {
  const { signal } = controller
  const takeTurn = createTurnTaker()
  function tell<Event>(callback: ((event: Event) => void) | undefined, event: Event): void {
    try {
      callback?.(event)
    } catch (error) {
      // Thrown from here, it could pass for a bad sector, or cut a commit short.
      controller.abort(error)
    }
  }
  return {
    system: currentSystem(),
    signal,
    sync,
    cleanUps: new Set(),
    warn: (warning): void => tell(onWarning, warning),
    startStage(stage: Progress['stage'], total: number | undefined): (done: number) => void {
      tell(onProgress, { stage, done: 0, total })
      return (done): void => void (done && tell(onProgress, { stage, done, total }))
    },
    async takeTurn(): Promise<void> {
      await takeTurn()
      signal.throwIfAborted()
    },
  }
}

/** Runs `work` as one call, and clears up after it. A problem with a file becomes the result. */
export async function runCall<Result>(
  options: WriteOptions,
  work: (call: Call) => Promise<Result>,
): Promise<Result | Failure> {
  const { signal } = options
  checkOptional(options, 'function', 'onProgress', 'onWarning')
  checkOptional(options, 'boolean', 'sync')
  if (signal !== undefined && !signal?.addEventListener) rejectArgument(TypeError, 'signal', 'an AbortSignal', signal)
  signal?.throwIfAborted()

  const controller = new AbortController()
  const call = createCall(options, controller)
  function cleanUp(): void {
    for (const step of call.cleanUps) {
      step()
      call.cleanUps.delete(step)
    }
  }
  const abort = (): void => controller.abort(signal?.reason)
  signal?.addEventListener('abort', abort)
  controller.signal.addEventListener('abort', cleanUp)
  try {
    const result = await work(call)
    call.signal.throwIfAborted()
    return result
  } catch (error) {
    call.signal.throwIfAborted()
    return { ok: false, ...problemOf(error) }
  } finally {
    signal?.removeEventListener('abort', abort)
    cleanUp()
  }
}
