/** An output of a job. */
export interface ByteSink {
  /** Appends a copy of `bytes`. */
  write(bytes: Uint8Array): void
  /** Appends `count` zeros. */
  writeZeros(count: number): void
  /** Says how long the whole output is likely to be. Only a sink that makes one array has this. */
  expect?(length: number): void
}

/** A sink that makes one array. */
export interface ArraySink extends ByteSink {
  /** All that was written, in a buffer of exactly that size. Call it last. */
  finish(): Uint8Array<ArrayBuffer>
}

/** A sink that makes chunks for a stream. */
export interface ChunkSink extends ByteSink {
  /** Removes and returns the full chunks, or with `all` everything. */
  drain(all: boolean): Uint8Array<ArrayBuffer>[]
  /** Takes back a drained chunk that nobody uses any longer, to fill it again. */
  recycle(chunk: Uint8Array<ArrayBuffer>): void
}

/** Node's, Bun's and Deno's `Buffer`, where there is one. */
interface UnzeroedAllocator {
  allocUnsafeSlow?(length: number): Uint8Array
}

/** Below this length, zeroing costs less than avoiding it. */
const MIN_UNZEROED_BYTES = 16_384

/** An array with a buffer of its own, which may hold anything. Zeroing it first would add an eighth to a `join`. */
function allocateUnzeroed(length: number): Uint8Array<ArrayBuffer> {
  if (length < MIN_UNZEROED_BYTES) return new Uint8Array(length)
  const buffer = (globalThis as { Buffer?: UnzeroedAllocator }).Buffer?.allocUnsafeSlow?.(length).buffer
  // In a sandbox such as Jest's, that buffer is of another realm, and would fail its user's `instanceof`.
  return buffer instanceof ArrayBuffer && buffer.byteLength === length ? new Uint8Array(buffer) : new Uint8Array(length)
}

/** An empty sink. It allocates the expected length at the first write, so bytes are copied once if that was right. */
export function createArraySink(): ArraySink {
  let array: Uint8Array<ArrayBuffer> | undefined
  let used = 0
  let expected = 0

  function extend(count: number): Uint8Array {
    used += count
    if (array && used <= array.length) return array
    const larger = allocateUnzeroed(Math.max(used, expected, 2 * (array?.length ?? 0)))
    if (array) larger.set(array)
    array = larger
    return array
  }

  return {
    write: (bytes: Uint8Array): void => extend(bytes.length).set(bytes, used - bytes.length),
    writeZeros: (count: number): void => void extend(count).fill(0, used - count, used),
    expect(length: number): void {
      expected = length
    },
    finish: (): Uint8Array<ArrayBuffer> =>
      array?.length === used ? array : (array?.slice(0, used) ?? new Uint8Array(0)),
  }
}

/** An empty sink whose chunks grow towards `chunkBytes`, so that short output stays cheap. A write is never split. */
export function createChunkSink(chunkBytes: number): ChunkSink {
  const full: Uint8Array<ArrayBuffer>[] = []
  const spare: Uint8Array<ArrayBuffer>[] = []
  let chunk = new Uint8Array(0)
  let used = 0
  let total = 0

  function seal(): void {
    if (used) full.push(used === chunk.length ? chunk : chunk.slice(0, used))
    used = 0
  }

  /** Makes room for `count` bytes, which may hold anything, and returns their offset in `chunk`. */
  function reserve(count: number): number {
    if (!used || used + count > chunk.length) {
      seal()
      const length = count && count * Math.max(1, Math.floor(Math.min(total, chunkBytes) / count))
      const recycled = spare.pop()
      chunk = recycled?.length === length ? recycled : new Uint8Array(length)
    }
    used += count
    total += count
    return used - count
  }

  return {
    write(bytes: Uint8Array): void {
      const offset = reserve(bytes.length)
      chunk.set(bytes, offset)
    },
    writeZeros(count: number): void {
      const offset = reserve(count)
      chunk.fill(0, offset, used)
    },
    drain(all: boolean): Uint8Array<ArrayBuffer>[] {
      if (all || used === chunk.length) seal()
      return full.splice(0)
    },
    recycle: (drained: Uint8Array<ArrayBuffer>): void => void spare.push(drained),
  }
}
