// Where bytes come from and go to.
import { checkArray, checkInteger, checkObject, checkType, isBytes, rejectArgument } from '@x/guards'
import { MAX_ARRAY_RESULT_BYTES } from './limits.ts'

/** Your own source of bytes with random access, such as a file handle or HTTP range requests. */
export interface Par2Reader {
  size: number
  /**
   * Returns exactly `length` bytes from `offset`. One call asks for at most 1 MiB, never past `size`. The bytes are
   * copied before the next read, so you can reuse one buffer.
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

/** An input of any kind, with a reader's methods. */
export interface Source extends Par2Reader {
  name: string
}

/** The most that is read at once. */
export const CHUNK_BYTES: number = 2 ** 20

function readerOf(name: string, data: unknown): Par2Reader {
  if (isBytes(data)) return { size: data.length, read: (at, length): Uint8Array => data.subarray(at, at + length) }
  const source = Object(data) as Blob & Par2Reader
  const isReader = typeof source.read === 'function'
  if (!isReader && (typeof source.arrayBuffer !== 'function' || typeof source.slice !== 'function')) {
    rejectArgument(TypeError, name, 'a Uint8Array, a Blob or { size, read(offset, length) }', data)
  }
  checkInteger(`${name}.size`, source.size, 0, Number.MAX_SAFE_INTEGER)
  return {
    size: source.size,
    read: isReader
      ? (at, length): Uint8Array | Promise<Uint8Array> => source.read(at, length)
      : async (at, length): Promise<Uint8Array> => new Uint8Array(await source.slice(at, at + length).arrayBuffer()),
  }
}

/** Checks a list of inputs, and reads none of them. */
export function sourcesOf(name: string, inputs: readonly Par2Input[]): Source[] {
  checkArray(name, inputs)
  return Array.from(inputs, (input, i) => {
    if (isBytes(input)) rejectArgument(TypeError, `${name}[${i}]`, 'a File or { name, data }', input)
    checkObject(`${name}[${i}]`, input)
    checkType(`${name}[${i}].name`, input.name, 'string')
    const data = 'data' in input || !('arrayBuffer' in input) ? input.data : input
    return { name: input.name, ...readerOf(`${name}[${i}].data`, data) }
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
