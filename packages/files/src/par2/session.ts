// What the PAR2 calls have in common: their options, threads, hashes and open files.
import { createHash } from 'node:crypto'
import { availableParallelism } from 'node:os'
import zlib from 'node:zlib'
import { checkInteger, checkOptions } from '@x/guards'
import type { Md5Hash, Par2NameOptions, Par2Options, Par2Progress } from '@x/par2'
import { type Call, type CallOptions, checkPath } from '../call.ts'
import { createPool, type DescriptorPool } from '../disk/descriptors.ts'
import { type FoundFile, orNothing } from '../disk/facts.ts'
import { createReusedBuffer, type DiskSource, type ReusedBuffer, sourceOf } from '../disk/source.ts'
import { createThread } from './threads.ts'

/** Options of every PAR2 call. */
export interface Par2FilesOptions extends CallOptions {
  /** The folder that the set's names are relative to. Default: that of the .par2 file. */
  base?: string
  /** The bytes of working memory. With less, the files are read in more passes. Default: 256 MiB. */
  memoryLimit?: number
  /** The number of threads, this one included. Default: one for each core. */
  threads?: number
}

/** A regular file as an input of @x/par2. */
export interface DiskFile extends FoundFile {
  /** What @x/par2 calls it. */
  name: string
  data: DiskSource
}

/** A PAR2 call in progress. */
export interface Session {
  call: Call
  /** For the inputs and the drafts alike. */
  pool: DescriptorPool
  buffer: ReusedBuffer
  /** For every call of @x/par2. */
  options: Par2Options & Par2NameOptions
  /** Does not open it. */
  fileOf(name: string, file: FoundFile): DiskFile
  /** Says that this much is about to be encoded. */
  prepareFor(bytes: number): void
}

/** A set can have more files than a process may keep open. */
const MAX_OPEN = 32
const MAX_THREADS = 1024
/** From this much input on, the threads are sure to be used, so they start while the first bytes are read. */
const EARLY_START_BYTES = 2 ** 24

/** Rejects the arguments that every PAR2 call has, if they are of the wrong kind. `usage` shows the right call. */
export function checkPar2Arguments(par2Path: string, options: Par2FilesOptions, usage: string): void {
  checkPath('par2Path', par2Path)
  checkOptions(options, usage, { basePath: 'base', workers: 'threads' })
  const { base = '', memoryLimit = 1, threads = 1 } = options
  checkPath('base', base)
  checkInteger('memoryLimit', memoryLimit, 1, Number.MAX_SAFE_INTEGER)
  checkInteger('threads', threads, 1, MAX_THREADS)
}

function progressOf(call: Call): (progress: Par2Progress) => void {
  let report: ((done: number) => void) | undefined
  return ({ stage, done, total }): void => {
    if (done) report?.(done)
    else report = call.startStage(stage, total)
  }
}

/** Starts no thread yet. */
export function startSession(call: Call, { memoryLimit, threads = availableParallelism() }: Par2FilesOptions): Session {
  const workers = Array.from({ length: threads - 1 }, () => createThread(call))
  const [pool, buffer] = [createPool(call, MAX_OPEN), createReusedBuffer()]
  const createMd5 = (): Md5Hash => createHash('md5')
  return {
    call,
    pool,
    buffer,
    options: {
      signal: call.signal,
      onProgress: progressOf(call),
      memoryLimit,
      workers: workers.map(({ run }) => run),
      // OpenSSL forbids MD5 in FIPS mode.
      createMd5: orNothing(createMd5) && createMd5,
      // Absent before Node 20.15.
      crc32: zlib.crc32,
      names: call.system.whyNotAName('c:') ? 'portable' : 'posix',
    },
    fileOf: (name, file): DiskFile => ({ ...file, name, data: sourceOf(file, pool, buffer) }),
    prepareFor: (bytes): void => (bytes < EARLY_START_BYTES ? undefined : void workers[0]?.start()),
  }
}
