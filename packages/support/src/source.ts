// The contract for bytes with random access, which every package that takes them follows.
import { isBytes } from '@x/guards'

/** Bytes that can be read in any order, such as a file or a URL that takes range requests. */
export interface ByteSource {
  /** Its length in bytes. */
  size: number
  /**
   * Returns exactly the `length` bytes at `offset`: at most 1 MiB, and never past the end. The array is not changed, and
   * the next read of any source may reuse it. If `into` is given, filling and returning it saves a copy.
   *
   * If it throws, or returns another number of bytes, the range is read again in sectors of 4 KiB, and those that fail
   * count as unreadable. To stop the call instead, throw an error that has `fatal: true`.
   */
  read(offset: number, length: number, into?: Uint8Array): Uint8Array | Promise<Uint8Array>
}

/** All that is accepted as bytes with random access. */
export type SourceLike = Uint8Array | Blob | ByteSource

/** The most that a caller's source is asked for at once. */
export const MAX_READ_BYTES = 1_048_576

/** Whether a source threw this to stop the call, and not to report bytes that it cannot read. */
export function isFatal(error: unknown): boolean {
  return Object(error).fatal === true
}

/** Which kind of `SourceLike` a value is, if any. Does not check its size. */
export function kindOfSource(value: unknown): 'array' | 'reader' | 'blob' | undefined {
  if (isBytes(value)) return 'array'
  const { read, slice, arrayBuffer } = Object(value)
  if (typeof read === 'function') return 'reader'
  return typeof slice === 'function' && typeof arrayBuffer === 'function' ? 'blob' : undefined
}

/** An array or a `Blob` as a source, which takes reads of any length and reuses nothing. A source is returned as it is. */
export function sourceOf(given: SourceLike): ByteSource {
  if (isBytes(given)) return { size: given.length, read: (at, length): Uint8Array => given.subarray(at, at + length) }
  if (kindOfSource(given) === 'reader') return given as ByteSource
  return {
    size: given.size,
    async read(at: number, length: number): Promise<Uint8Array> {
      // In Chromium, making a slice takes longer than reading a small Blob.
      const part = length === given.size ? (given as Blob) : (given as Blob).slice(at, at + length)
      return new Uint8Array(await part.arrayBuffer())
    },
  }
}
