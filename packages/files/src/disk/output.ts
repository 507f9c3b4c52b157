// Writing a file, a device, a pipe or standard output from start to end.
import { closeSync, openSync } from 'node:fs'
import { dirname, sep } from 'node:path'
import type { Call } from '../call.ts'
import { attempt, FileError, failureTo, fileError, hasCode } from '../problems.ts'
import { createPool, syncFile, writeAll } from './descriptors.ts'
import { createDraft } from './draft.ts'
import { entryAt, type Facts, fileOpenAs, holdsData, isSameFile, isUnchanged, orNothing, realPath } from './facts.ts'
import { openPipeToWrite } from './pipes.ts'
import { type Replacement, replaceAll } from './replace.ts'
import { findTarget, realEntry, type Target } from './target.ts'

/** Somewhere to write. A file appears under its name only at `commit`. Its errors name it. */
export interface Output {
  /** Appends all of `bytes`, which may be reused as soon as the promise is settled. */
  write(bytes: Uint8Array): Promise<void>
  /** `write` on another thread, for a caller that has other work meanwhile. One at a time. Only files have it. */
  writeInBackground?(bytes: Uint8Array): Promise<void>
  /** Syncs and closes it, still under its temporary name. `commit` does this if nobody has. */
  finish(): Promise<void>
  /** Only files have these. */
  replacement?: Replacement
  temporary?: string
  discard?(): void
}

/** What an output may replace, and who may read it. */
export interface OutputOptions {
  force?: boolean
  /** The files being read, which are never replaced. */
  inputs?: Facts[]
  /** The files that its bytes come from. It is no more open than they are. Default: `inputs`. */
  sources?: Facts[]
  /** The only file that may be replaced, and only if it is still as these facts say. Needs no `force`. */
  replaces?: Facts
  /** Whether a link at the path is replaced, where otherwise the file that it leads to is. */
  replacesLink?: boolean
  /** The file whose owner the output takes, where that is allowed. Default: the file replaced. */
  owner?: Facts
  /** A free name under which the file that is replaced stays. */
  keepAs?: string
}

/** Writes to standard output (1) or standard error (2). Throws `output-closed` if nobody is reading. */
export function writeStandard(descriptor: 1 | 2, bytes: Uint8Array): void {
  try {
    writeAll(descriptor, bytes)
  } catch (error) {
    const { problem } = failureTo('write', descriptor === 1 ? 'standard output' : 'standard error', error)
    // Windows calls a closed pipe the end of a file.
    throw new FileError(hasCode(error, 'EPIPE', 'EOF') ? { ...problem, reason: 'output-closed' } : problem)
  }
}

function standardOutput(call: Call, options: OutputOptions): Output {
  const name = 'standard output'
  const facts = attempt('write', name, () => fileOpenAs(1))
  checkNotInput(name, facts, options)
  return {
    async write(bytes: Uint8Array): Promise<void> {
      writeStandard(1, bytes)
      await call.takeTurn()
    },
    async finish(): Promise<void> {
      if (call.sync && facts.kind === 'file') await syncFile(1).catch(rejectionFor(name))
    },
  }
}

function rejectionFor(name: string): (error: unknown) => Promise<never> {
  return (error): Promise<never> => Promise.reject(failureTo('write', name, error))
}

function deviceOutput(call: Call, path: string, isDisk: boolean): Output {
  const descriptor = attempt('write', path, () => openSync(path, 'w'))
  const abandon = (): void => orNothing(() => closeSync(descriptor))
  call.cleanUps.add(abandon)
  return {
    async write(bytes: Uint8Array): Promise<void> {
      await call.takeTurn()
      attempt('write', path, () => writeAll(descriptor, bytes))
    },
    async finish(): Promise<void> {
      if (isDisk && call.sync) await syncFile(descriptor).catch(rejectionFor(path))
      if (call.cleanUps.delete(abandon)) attempt('write', path, () => closeSync(descriptor))
    },
  }
}

function pipeOutput(call: Call, path: string): Output {
  const abandon = (): void => void opening.then((pipe) => pipe.destroy()).catch(() => {})
  call.cleanUps.add(abandon)
  const opening = openPipeToWrite(path, () => call.cleanUps.has(abandon))
  // A failure is reported by the first write.
  opening.catch(() => {})
  async function write(bytes: Uint8Array): Promise<void> {
    const pipe = await opening
    await new Promise<void>((resolve, reject) => pipe.write(bytes, (error) => (error ? reject(error) : resolve())))
  }
  return {
    write: (bytes): Promise<void> => write(bytes).catch(rejectionFor(path)),
    finish: (): Promise<void> => opening.then((pipe) => void pipe.destroy(), rejectionFor(path)),
  }
}

function exists(path: string): FileError {
  return fileError('exists', path, `${path} exists`)
}

function fileOutput(call: Call, path: string, { path: target, existing }: Target, options: OutputOptions): Output {
  const { force, inputs = [], sources = inputs, replaces, owner, keepAs } = options
  function checkTarget(): boolean {
    const now = entryAt(target, 'write')
    if (now && replaces && !isUnchanged(replaces, now)) {
      throw fileError('changed', path, `${path} changed while it was being repaired`)
    }
    if (now && !replaces && !force) throw exists(path)
    return now !== undefined
  }
  checkTarget()
  const draft = createDraft(call, createPool(call), { name: path, folder: dirname(target), sources, existing, owner })
  let length = 0
  /** Where the next `bytes` go. */
  function advance(bytes: Uint8Array): number {
    length += bytes.length
    return length - bytes.length
  }
  return {
    async write(bytes: Uint8Array): Promise<void> {
      draft.write(advance(bytes), bytes)
      await call.takeTurn()
    },
    writeInBackground: (bytes): Promise<void> => draft.writeInBackground(advance(bytes), bytes),
    finish: draft.finish,
    discard: draft.discard,
    temporary: draft.temporary,
    replacement: { name: path, from: draft, target, checkTarget, keepAs },
  }
}

function checkNotInput(name: string, existing: Facts | undefined, { inputs = [] }: OutputOptions): void {
  if (holdsData(existing) && inputs.some((input) => isSameFile(input, existing))) {
    throw fileError('cannot-write', name, `cannot write ${name}: it is also an input`)
  }
}

function checkLink(call: Call, path: string, { danglesTo }: Target, { force }: OutputOptions): void {
  if (danglesTo === undefined) return
  const link = `${path} is a link to ${danglesTo}, which does not exist`
  if (!force) throw fileError('dangling-link', path, link)
  call.warn({ reason: 'dangling-link', message: `${link}; creating it there`, path })
}

/** Opens a draft beside `path`, or standard output for 1. Throws if `path` may not or cannot be written. */
export function openOutput(call: Call, path: string | 1, options: OutputOptions = {}): Output {
  if (path === 1) return standardOutput(call, options)
  if (options.replacesLink) {
    const entry = { path: realEntry(path, 'write'), links: 0 }
    return fileOutput(call, path, entry, { ...options, replaces: entryAt(path, 'write') })
  }
  const target = findTarget(path)
  const { existing } = target
  if (existing?.kind === 'folder' || path.endsWith('/') || path.endsWith(sep)) {
    throw fileError('cannot-write', path, `cannot write ${path}: it is a directory`)
  }
  checkLink(call, path, target, options)
  // A device or a pipe is written to, never replaced. A disk holds data, so it needs `force` too.
  const isStore =
    holdsData(existing) ||
    (existing?.kind === 'device' && call.system.mayBeDisk(orNothing(() => realPath(path)) ?? path))
  if (isStore && !options.force && !options.replaces) throw exists(path)
  checkNotInput(path, existing, options)
  if (!existing || existing.kind === 'file') return fileOutput(call, path, target, options)
  return existing.kind === 'pipe' ? pipeOutput(call, path) : deviceOutput(call, path, isStore)
}

/**
 * Syncs the outputs and gives them their names: all of them, or after any failure none, with the old files back in
 * place. Call it once what they got is known to be right.
 */
export async function commit(call: Call, outputs: Output[]): Promise<void> {
  await Promise.all(outputs.map((output) => output.finish()))
  replaceAll(
    call,
    outputs.flatMap((output) => output.replacement ?? []),
  )
}

/** A `write` as a stream. Closing the stream neither finishes nor commits anything. */
export function writableOf(write: Output['write']): WritableStream<Uint8Array> {
  return new WritableStream({ write })
}
