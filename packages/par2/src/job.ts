// What the steps of one call share: its options, its hashes, and its pauses.
import { checkArray, checkInteger, checkOptions, checkType, type ForeignOptions } from '@x/guards'
import { createTurnTaker } from '@x/support/turns'
import { hashKernel } from '#engine/hashes'
import { CHUNK_BYTES, readInto, type Source } from './files.ts'
import { Md5, updateEach } from './hashes/md5.ts'
import type { Md5Hash, Par2Options, Par2Progress } from './options.ts'

/** One call in progress. */
export interface Job extends Required<Pick<Par2Options, 'memoryLimit' | 'createMd5' | 'crc32' | 'workers'>> {
  /** Gives each hash its message. The hashes, and the messages, have one length. */
  updateEach(hashes: Md5Hash[], messages: Uint8Array[]): void
  /** New zeroed memory, which the workers can see. */
  allocate(bytes: number): Uint8Array
  /** The same, but it may hold anything, and is what the last call returned if that is large enough. */
  workspace(bytes: number): Uint8Array
  begin(stage: Par2Progress['stage'], total: number): void
  /** Reports `bytes` of progress, lets the event loop run now and then, and throws if the call has been aborted. */
  advance(bytes?: number): Promise<void>
  /** Hands `size` bytes from `offset` to `use`, in chunks that last until it has finished. */
  readChunks(source: Source, offset: number, size: number, use: (chunk: Uint8Array) => unknown): Promise<void>
}

const DEFAULT_MEMORY_LIMIT = 2 ** 28
/** More gains nothing, and would need larger arrays than some runtimes have. */
const MAX_USEFUL_MEMORY = 2 ** 31 - 1
/** A worker that has finished gets its next task at the next turn of the event loop. */
const TURN_MS_WITH_WORKERS = 1
const ITEMS_BETWEEN_PAUSES = 256

function checkJobOptions({ signal, onProgress, memoryLimit, createMd5, crc32, workers = [] }: Par2Options): void {
  if (signal !== undefined) checkType('signal.aborted', signal?.aborted, 'boolean')
  if (memoryLimit !== undefined) checkInteger('memoryLimit', memoryLimit, 1, Number.MAX_SAFE_INTEGER)
  for (const [name, callback] of Object.entries({ onProgress, createMd5, crc32 })) {
    if (callback !== undefined) checkType(name, callback, 'function')
  }
  checkArray('workers', workers)
  for (const [i, worker] of workers.entries()) checkType(`workers[${i}]`, worker, 'function')
}

/** Checks the options that every call has. `usage` shows the right call in an error. */
export function startJob(options: Par2Options, usage: string, foreign?: ForeignOptions): Job {
  checkOptions(options, usage, foreign)
  checkJobOptions(options)
  const { signal, onProgress, memoryLimit = DEFAULT_MEMORY_LIMIT, createMd5, crc32 = hashKernel().crc32 } = options
  if (signal?.aborted) throw signal.reason
  const workers = (typeof SharedArrayBuffer === 'function' && options.workers) || []
  const limit = Math.min(memoryLimit, MAX_USEFUL_MEMORY)
  const takeTurn = createTurnTaker(workers.length ? TURN_MS_WITH_WORKERS : undefined)
  let progress: Par2Progress = { stage: 'loading', done: 0, total: 0 }
  let buffer: Uint8Array | undefined
  let workspace: Uint8Array | undefined
  const allocate = (bytes: number): Uint8Array =>
    workers.length ? new Uint8Array(new SharedArrayBuffer(bytes)) : new Uint8Array(bytes)

  async function advance(bytes: number = 0): Promise<void> {
    if (bytes) {
      progress = { ...progress, done: Math.min(progress.done + bytes, progress.total) }
      onProgress?.(progress)
    }
    await takeTurn()
    if (signal?.aborted) throw signal.reason
  }

  return {
    memoryLimit: limit,
    workers,
    crc32: (bytes, previous): number => crc32(bytes, previous) >>> 0,
    createMd5: createMd5 ?? ((): Md5Hash => new Md5()),
    updateEach(hashes: Md5Hash[], messages: Uint8Array[]): void {
      if (createMd5) for (const [i, hash] of hashes.entries()) hash.update(messages[i])
      else updateEach(hashes as Md5[], messages)
    },
    allocate,
    workspace(bytes: number): Uint8Array {
      // With room to spare, since old memory is not freed at once. What is never touched costs nothing.
      if (!workspace || workspace.length < bytes) workspace = allocate(Math.max(bytes, Math.min(2 * bytes, limit)))
      return workspace.subarray(0, bytes)
    },
    begin(stage: Par2Progress['stage'], total: number): void {
      progress = { stage, done: 0, total }
      onProgress?.(progress)
    },
    advance,
    async readChunks(source: Source, offset: number, size: number, use: (chunk: Uint8Array) => unknown): Promise<void> {
      buffer ??= new Uint8Array(CHUNK_BYTES)
      for (let at = 0; at < size; at += CHUNK_BYTES) {
        const chunk = buffer.subarray(0, Math.min(CHUNK_BYTES, size - at))
        await readInto(source, chunk, offset + at)
        await use(chunk)
        await advance(chunk.length)
      }
    },
  }
}

/** `items.map(convert)` with pauses, for the tens of thousands of files or slices that a set may have. */
export async function mapInTurns<Item, Result>(
  job: Job,
  items: readonly Item[],
  convert: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const results: Result[] = []
  for (const item of items) {
    if (results.push(convert(item, results.length)) % ITEMS_BETWEEN_PAUSES === 0) await job.advance()
  }
  return results
}

/** The MD5 of the parts joined. */
export function md5Of(job: Job, ...parts: Uint8Array[]): Uint8Array {
  const hash = job.createMd5()
  for (const part of parts) hash.update(part)
  return hash.digest()
}

/** The MD5 of the first `size` bytes of a source, which counts as progress. */
export async function md5OfSource(job: Job, source: Source, size: number = source.size): Promise<Uint8Array> {
  const hash = job.createMd5()
  await job.readChunks(source, 0, size, (chunk) => hash.update(chunk))
  return hash.digest()
}
