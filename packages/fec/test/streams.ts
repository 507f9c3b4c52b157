/** A stream of `bytes` in chunks of `size`, which then ends, or fails with `error`. */
export function sourceOf(bytes, size = 1000, error = undefined) {
  const state = { read: 0, cancelled: false }
  const source = {
    pull(controller) {
      if (state.read < bytes.length) controller.enqueue(bytes.subarray(state.read, state.read + size))
      else if (error) controller.error(error)
      else controller.close()
      state.read += size
    },
    cancel() {
      state.cancelled = true
    },
  }
  return Object.assign(new ReadableStream(source, { highWaterMark: 0 }), { state })
}

/** A stream that keeps what it gets. `onWrite` may delay or fail a write. */
export function collector(onWrite = () => {}) {
  const state = { chunks: [], end: 'open' }
  const sink = {
    write: (chunk) => state.chunks.push(chunk) && onWrite(chunk),
    close() {
      state.end = 'closed'
    },
    abort() {
      state.end = 'aborted'
    },
  }
  return Object.assign(new WritableStream(sink), { state })
}

/** A copy of `bytes` with one bit flipped at each offset. */
export function flipped(bytes, ...offsets) {
  const copy = new Uint8Array(bytes)
  for (const offset of offsets) copy[offset] ^= 1
  return copy
}

/** A copy of `bytes` in which `count` bytes at `at` are replaced by `inserted`. */
export function spliced(bytes, at, count, inserted = []) {
  return new Uint8Array(Buffer.concat([bytes.subarray(0, at), Uint8Array.from(inserted), bytes.subarray(at + count)]))
}

/** Random access to `bytes` through one reused buffer. A read that touches one of the `bad` ranges throws. */
export function diskOf(bytes, bad = []) {
  const state = { reads: 0, read: 0 }
  const buffer = new Uint8Array(bytes.length)
  function read(offset, length) {
    state.reads++
    if (bad.some(([from, to]) => from < offset + length && offset < to)) throw new Error('EIO')
    state.read += length
    buffer.set(bytes.subarray(offset, offset + length))
    return buffer.subarray(0, length)
  }
  return { size: bytes.length, read, state }
}
