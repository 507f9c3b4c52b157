import { closeSync, fstatSync, fsync, lstatSync, openSync, type Stats } from 'node:fs'
import { dirname } from 'node:path'
import { promisify } from 'node:util'
import { Option } from 'commander'
import { attempt, CommandError, failureTo, hasCode, OutputClosed } from './errors.ts'
import { isSyncUnsupported, takeTurn, writeAll, writeAllInBackground } from './files/descriptors.ts'
import { mayBeMisread, misreadName, replacementWasTyped } from './files/names.ts'
import { createFile } from './files/permissions.ts'
import { openPipeToWrite } from './files/pipes.ts'
import { type Replacement, replaceAll } from './files/replace.ts'
import { findTarget, type Target } from './files/target.ts'
import { removeTemporary, temporaryPath } from './files/temporaries.ts'
import { isSameFile, isUnchanged } from './input.ts'
import { warn } from './terminal.ts'

/** Somewhere to write. A file appears under its name only at `commit`. Its errors name the file. */
export interface Output {
  /** Appends all of `bytes`, which may be reused as soon as the promise is settled. */
  write(bytes: Uint8Array): Promise<void>
  /** `write` on another thread, for a caller that has other work meanwhile. One at a time. Only files have it. */
  writeInBackground?(bytes: Uint8Array): Promise<void>
  /** Syncs and closes it, still under its temporary name. `commit` does this if nobody has. */
  finish(): Promise<void>
  /** Closes it and deletes the temporary file, as exiting would. */
  discard(): void
  /** Absent where there is no file to rename. */
  replacement?: Replacement
}

/** What an output may replace, and who may read it. */
export interface OutputOptions {
  force?: boolean
  /** The files being read, which are never replaced. */
  inputs?: Stats[]
  /** The files that its bytes come from. It is no more open than they are. Default: `inputs`. */
  sources?: Stats[]
  /** The only file that may be replaced, and only if it is still as these stats say. Needs no `force`. */
  replaces?: Stats
  /** The file whose owner the output takes, where that is allowed. Default: the file replaced. */
  owner?: Stats
  /** Whether it must be on the disk before `commit` returns. Default true, but false for standard output. */
  sync?: boolean
}

/** A new `--no-sync` option, which sets `sync`. */
export function noSyncOption(): Option {
  return new Option('--no-sync', 'do not wait until the output is on the disk')
}

function descriptorOutput(descriptor: number, name: string, sync: boolean): Output {
  // Standard output stays open for messages.
  let open = descriptor !== 1
  let finished: Promise<void> | undefined
  function close(): void {
    if (!open) return
    open = false
    closeSync(descriptor)
  }
  async function finish(): Promise<void> {
    try {
      if (sync) await promisify(fsync)(descriptor)
    } catch (error) {
      if (!isSyncUnsupported(error)) throw failureTo(`write ${name}`, error)
    }
    attempt(`write ${name}`, close)
  }
  return {
    async write(bytes: Uint8Array): Promise<void> {
      try {
        writeAll(descriptor, bytes)
      } catch (error) {
        throw descriptor === 1 && hasCode(error, 'EPIPE') ? new OutputClosed() : failureTo(`write ${name}`, error)
      }
      await takeTurn()
    },
    finish(): Promise<void> {
      finished ??= finish()
      return finished
    },
    discard(): void {
      try {
        if (!finished) close()
      } catch {
        // Its bytes are not wanted.
      }
    },
  }
}

function pipeOutput(path: string): Output {
  const opening = openPipeToWrite(path)
  // A failure is reported by the first write.
  opening.catch(() => {})
  return {
    write: (bytes: Uint8Array): Promise<void> =>
      opening
        .then((pipe) => promisify<Uint8Array, void>(pipe.write.bind(pipe))(bytes))
        .catch((error: unknown) => Promise.reject(failureTo(`write ${path}`, error))),
    async finish(): Promise<void> {
      const pipe = await opening.catch((error: unknown) => Promise.reject(failureTo(`write ${path}`, error)))
      pipe.destroy()
    },
    discard: (): void => {},
  }
}

function exists(path: string): CommandError {
  return new CommandError(`${path} exists; use -f to overwrite it`)
}

function fileOutput(path: string, { path: target, existing }: Target, options: OutputOptions): Output {
  const { force, inputs = [], sources = inputs, replaces, owner, sync = true } = options
  function checkTarget(): boolean {
    const now = lstatSync(target, { throwIfNoEntry: false })
    if (now && replaces && !isUnchanged(replaces, now))
      throw new CommandError(`${path} changed while it was being repaired`)
    if (now && !replaces && !force) throw exists(path)
    return now !== undefined
  }
  checkTarget()
  const temporary = temporaryPath(dirname(target))
  const descriptor = createFile(temporary, { sources, existing, owner })
  const output = descriptorOutput(descriptor, path, sync)
  let writing = Promise.resolve()
  return {
    ...output,
    writeInBackground(bytes: Uint8Array): Promise<void> {
      writing = writeAllInBackground(descriptor, bytes)
      return writing.catch((error: unknown) => Promise.reject(failureTo(`write ${path}`, error)))
    },
    discard(): void {
      // Closed under a write, the descriptor could be given to another file, which would then get those bytes.
      writing.then(output.discard, output.discard)
      removeTemporary(temporary)
    },
    replacement: { name: path, temporary, target, sync, checkTarget },
  }
}

function checkNotInput(name: string, existing: Stats | undefined, { inputs = [] }: OutputOptions): void {
  const holdsData = existing?.isFile() || existing?.isBlockDevice()
  if (existing && holdsData && inputs.some((input) => isSameFile(input, existing))) {
    throw new CommandError(`cannot write ${name}: it is also an input`)
  }
}

function openPath(path: string, options: OutputOptions): Output {
  const { force, replaces, sync = true } = options
  if (mayBeMisread(path) && !replacementWasTyped()) throw misreadName(`write ${path}`)
  const target = findTarget(path)
  const { existing, danglesTo } = target
  if (existing?.isDirectory() || path.endsWith('/')) throw new CommandError(`cannot write ${path}: it is a directory`)
  if (danglesTo) {
    const link = `${path} is a link to ${danglesTo}, which does not exist`
    if (!force) throw new CommandError(`${link}; check that its disk is mounted, and use -f to create it`)
    warn(`${link}; creating it there`)
  }
  // A device or a pipe is written to, never replaced. A disk holds data, so it needs `force` too.
  if ((existing?.isFile() || existing?.isBlockDevice()) && !force && !replaces) throw exists(path)
  checkNotInput(path, existing, options)
  if (!existing || existing.isFile()) return fileOutput(path, target, options)
  return existing.isFIFO()
    ? pipeOutput(path)
    : descriptorOutput(openSync(path, 'w'), path, sync && existing.isBlockDevice())
}

function openStandardOutput(options: OutputOptions): Output {
  const stats = fstatSync(1)
  checkNotInput('standard output', stats, options)
  return descriptorOutput(1, 'standard output', stats.isFile() && options.sync === true)
}

/** Whether a path given for an output stands for standard output. */
export function isStandardOutput(path: string): boolean {
  return path === '-' || path === '/dev/stdout'
}

/** Opens a temporary file beside `path`, or standard output for `-`. Throws if `path` may not or cannot be written. */
export function openOutput(path: string, options: OutputOptions = {}): Output {
  return isStandardOutput(path)
    ? attempt('write standard output', () => openStandardOutput(options))
    : attempt(`write ${path}`, () => openPath(path, options))
}

/**
 * Syncs the outputs and gives them their names: all of them, or after any failure none, with the old files back in
 * place. Call it once what they got is known to be right.
 */
export async function commit(outputs: Output[]): Promise<void> {
  const replacements = outputs.flatMap((output) => output.replacement ?? [])
  const names = new Map<string, string>()
  for (const { name, target } of replacements) {
    if (names.has(target)) throw new CommandError(`cannot write ${name}: it is the same file as ${names.get(target)}`)
    names.set(target, name)
  }
  await Promise.all(outputs.map((output) => output.finish()))
  replaceAll(replacements)
}

/** An output as a stream. Closing the stream neither finishes nor commits it. */
export function writableOf(output: Pick<Output, 'write'>): WritableStream<Uint8Array> {
  return new WritableStream({ write: output.write })
}
