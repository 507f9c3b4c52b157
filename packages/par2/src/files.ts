// Where bytes come from and go to.
import { checkArray, checkInteger, checkObject, checkType, isBytes, rejectArgument } from '@x/guards'
import { BLOB_PIECE_BYTES, type BlobSource, createBlobCache } from '@x/support/blob-cache'
import { createSectorReader, type SectorReader } from '@x/support/sector-reader'
import { type ByteSource, kindOfSource, MAX_READ_BYTES, type SourceLike, sourceOf } from '@x/support/source'
import { sum } from './bytes.ts'
import { MAX_ARRAY_RESULT_BYTES } from './limits.ts'

/** Your own source of bytes with random access, such as a file handle. It is the `ByteSource` of `@x/fec`. */
export interface Par2Reader extends ByteSource {
  size: number
  /**
   * Returns exactly the `length` bytes at `offset`: at most 1 MiB, and never past `size`. The next read of any source
   * may reuse the array. If it throws, the sectors of 4 KiB that cannot be read count as lost, or make a new set fail.
   * To stop the call instead, throw an error that has `fatal: true`.
   */
  read(offset: number, length: number): Uint8Array | Promise<Uint8Array>
}

/** Somewhere to write with random access. */
export interface Par2Writer {
  /** Writes all of `bytes` at `offset`. Writes come in any order, and `bytes` is reused once the call has finished. */
  write(offset: number, bytes: Uint8Array): unknown
}

/** A named file: a browser's `File`, or a name with its bytes. The bytes must not change during a call. */
export type Par2Input = { name: string; data: Uint8Array | Blob | Par2Reader } | (Blob & { name: string })

/** A file that a call has made. */
export interface Par2Output {
  name: string
  data: Uint8Array<ArrayBuffer>
}

/** Named bytes. Its `read` throws for any that cannot be read. */
export interface Source extends ByteSource {
  name: string
  /** Present if the caller gave a Blob. */
  blob?: BlobSource
}

/** A caller's input of any kind, which can also be read round its bad sectors. */
export interface Input extends Source {
  sectors: SectorReader
}

/** Present in a report if some of the file could not be read. */
export interface Par2Unreadable {
  /** In whole sectors of 4 KiB. */
  bytes: number
  /** What its `read` threw first. */
  error: unknown
}

/** The most that is read at once. */
export const CHUNK_BYTES: number = MAX_READ_BYTES

/** What one list of inputs keeps of its Blobs. Most calls read a file more than once. */
const KEPT_BLOB_BYTES = 2 ** 25

function checkSource(name: string, data: unknown): asserts data is SourceLike {
  if (!kindOfSource(data))
    rejectArgument(TypeError, name, 'a Uint8Array, a Blob or { size, read(offset, length) }', data)
  checkInteger(`${name}.size`, sourceOf(data as SourceLike).size, 0, Number.MAX_SAFE_INTEGER)
}

/** Says in which order the sources will be read, so that Blobs can be fetched ahead. It changes no result. */
export function expectInOrder(sources: Iterable<Source | undefined>): void {
  const blobs = [...new Set(sources)].flatMap((source) => source?.blob ?? [])
  for (const [i, blob] of blobs.entries()) blob.next = blobs[i + 1]
}

/** The part of a report that tells of the gaps found in an input. */
export function reportGaps(input: Input | undefined): { unreadable?: Par2Unreadable } {
  if (!input?.sectors.gaps.length) return {}
  const { gaps, failure } = input.sectors
  return { unreadable: { bytes: sum(gaps.map(({ start, end }) => end - start)), error: failure?.error } }
}

/** Checks a list of inputs, and reads none of them. */
export function sourcesOf(name: string, inputs: readonly Par2Input[]): Input[] {
  checkArray(name, inputs)
  const openBlob = createBlobCache(BLOB_PIECE_BYTES, KEPT_BLOB_BYTES)
  return Array.from(inputs, (input, i) => {
    if (isBytes(input)) rejectArgument(TypeError, `${name}[${i}]`, 'a File or { name, data }', input)
    checkObject(`${name}[${i}]`, input)
    checkType(`${name}[${i}].name`, input.name, 'string')
    const data = 'data' in input || !('arrayBuffer' in input) ? input.data : input
    checkSource(`${name}[${i}].data`, data)
    const blob = kindOfSource(data) === 'blob' ? openBlob(data as Blob) : undefined
    const source = blob ?? sourceOf(data)
    const sectors = createSectorReader(source, input.name)
    return { name: input.name, size: source.size, read: sectors.readAll, sectors, blob }
  })
}

/** Fills `into` from `offset`, with zeros in place of whatever lies at or after `end`. */
export async function readInto(
  source: Source,
  into: Uint8Array,
  offset: number,
  end: number = source.size,
): Promise<void> {
  const count = Math.max(0, Math.min(into.length, end - offset))
  for (let at = 0; at < count; at += CHUNK_BYTES) {
    const length = Math.min(CHUNK_BYTES, count - at)
    const bytes = await source.read(offset + at, length)
    if (!isBytes(bytes)) rejectArgument(TypeError, `what is read from ${source.name}`, 'a Uint8Array', bytes)
    if (bytes.length !== length) {
      throw new RangeError(`reading ${length} bytes at ${offset + at} of ${source.name} gave ${bytes.length}`)
    }
    into.set(bytes, at)
  }
  into.fill(0, count)
}

/** Outputs in memory: `open` adds one to `files`. It throws once they are too large, and names the call to use. */
export function createArrayOutputs(alternative: string): {
  files: Par2Output[]
  open(file: { name: string; size: number }): Par2Writer & Pick<Par2Reader, 'read'>
} {
  const files: Par2Output[] = []
  let total = 0
  return {
    files,
    open({ name, size }: { name: string; size: number }): Par2Writer & Pick<Par2Reader, 'read'> {
      total += size
      if (total > MAX_ARRAY_RESULT_BYTES) throw new RangeError(`the result is over 2 GiB; use ${alternative}`)
      const data = new Uint8Array(size)
      files.push({ name, data })
      return {
        write: (offset, bytes): void => data.set(bytes, offset),
        read: (offset, length): Uint8Array => data.subarray(offset, offset + length),
      }
    },
  }
}
