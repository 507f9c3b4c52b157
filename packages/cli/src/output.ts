import { randomBytes } from 'node:crypto'
import {
  closeSync,
  fchmodSync,
  fsyncSync,
  lstatSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  write,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { CommandError, failureTo } from './errors.ts'

/** Somewhere to write. A file appears under its name only at `commit`. */
export interface Output {
  stream: WritableStream<Uint8Array>
  /** Call once the stream is closed and what it got is known to be right. */
  commit(): void
}

/** What an output may replace. */
export interface OutputOptions {
  force?: boolean
  /** The files being read, which are never replaced. */
  inputs?: Stats[]
}

const writeFrom = promisify(write)
const temporaries = new Set<string>()

function removeTemporaries(): void {
  for (const path of temporaries) rmSync(path, { force: true })
}

/** Makes sure that no temporary file outlives the process. Adds listeners to it. */
export function cleanUpAtExit(): void {
  process.on('exit', removeTemporaries)
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      removeTemporaries()
      // Dying of the signal itself tells a calling shell to stop too.
      process.kill(process.pid, signal)
    })
  }
}

/** A free name in `folder`, whose file is removed at exit. Creates nothing. */
export function temporaryPath(folder: string): string {
  const path = join(folder, `.xcodec-${randomBytes(8).toString('hex')}.tmp`)
  temporaries.add(path)
  return path
}

function streamTo(descriptor: number, name: string, sync: boolean): WritableStream<Uint8Array> {
  return new WritableStream({
    async write(chunk: Uint8Array): Promise<void> {
      try {
        for (let at = 0; at < chunk.length; ) at += (await writeFrom(descriptor, chunk, at)).bytesWritten
      } catch (error) {
        throw failureTo(`write ${name}`, error)
      }
    },
    close(): void {
      try {
        if (sync) fsyncSync(descriptor)
        closeSync(descriptor)
      } catch (error) {
        throw failureTo(`write ${name}`, error)
      }
    },
  })
}

/** Standard output with back-pressure. Closing the stream leaves it open. */
export function standardOutput(): WritableStream<Uint8Array | string> {
  return new WritableStream({
    write: (chunk: Uint8Array | string): Promise<void> =>
      new Promise((resolve, reject) => {
        process.stdout.write(chunk, (error) => (error ? reject(failureTo('write standard output', error)) : resolve()))
      }),
  })
}

function openFile(path: string, { force = false, inputs = [] }: OutputOptions): Output {
  const existing = statSync(path, { throwIfNoEntry: false })
  if (existing?.isDirectory()) throw new CommandError(`cannot write ${path}: it is a directory`)
  // A device or a pipe is written to, never replaced. A disk holds data, so it needs `force` too.
  const direct = existing && !existing.isFile()
  const refuseExisting = (): void => {
    if (!force && lstatSync(path, { throwIfNoEntry: false }))
      throw new CommandError(`${path} exists; use -f to overwrite it`)
  }
  if (!direct || existing.isBlockDevice()) refuseExisting()
  if (direct) return { stream: streamTo(openSync(path, 'w'), path, false), commit: (): void => {} }
  if (inputs.some(({ dev, ino }) => dev === existing?.dev && ino === existing.ino)) {
    throw new CommandError(`cannot write ${path}: it is also an input`)
  }

  const target = existing ? realpathSync(path) : path
  const temporary = temporaryPath(dirname(target))
  const descriptor = openSync(temporary, 'wx')
  if (existing) fchmodSync(descriptor, existing.mode & 0o777)
  return {
    // What replaces a file must be on the disk first, or a crash could lose both.
    stream: streamTo(descriptor, path, existing !== undefined),
    commit(): void {
      try {
        refuseExisting()
        renameSync(temporary, target)
      } catch (error) {
        throw failureTo(`write ${path}`, error)
      }
    },
  }
}

/** Opens a temporary file beside `path`, or standard output for `-`. Throws if `path` may not or cannot be written. */
export function openOutput(path: string, options: OutputOptions = {}): Output {
  if (path === '-') return { stream: standardOutput(), commit: (): void => {} }
  try {
    return openFile(path, options)
  } catch (error) {
    throw failureTo(`write ${path}`, error)
  }
}
