/** The input of a job: chunks go in as they arrive, and pieces of any length come out. */
export interface ByteQueue {
  /** Bytes that have arrived and were not taken. */
  length: number
  /** Whether nothing more will arrive, or is wanted. */
  ended: boolean
  /** Why its stream broke off, if it did. */
  failure?: { error: unknown }
  /** Keeps `chunk`, not a copy. */
  push(chunk: Uint8Array): void
  /** The next `count` bytes, or all if there are fewer. A view, valid until the next `peek` or `take`. */
  peek(count: number): Uint8Array
  /** The same, and removes them. */
  take(count: number): Uint8Array
}

/** An empty queue. */
export function createByteQueue(): ByteQueue {
  const chunks: Uint8Array[] = []
  let offset = 0
  let joined = new Uint8Array(0)

  function peek(wanted: number): Uint8Array {
    const count = Math.min(wanted, queue.length)
    if (count && offset + count <= chunks[0].length) return chunks[0].subarray(offset, offset + count)
    if (joined.length < count) joined = new Uint8Array(count)
    for (let i = 0, from = offset, filled = 0; filled < count; i++, from = 0) {
      const part = chunks[i].subarray(from, from + count - filled)
      joined.set(part, filled)
      filled += part.length
    }
    return joined.subarray(0, count)
  }

  const queue: ByteQueue = {
    length: 0,
    ended: false,
    push(chunk: Uint8Array): void {
      // A plain view, whose `subarray` is quicker than a Buffer's.
      chunks.push(new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length))
      queue.length += chunk.length
    },
    peek,
    take(count: number): Uint8Array {
      const piece = peek(count)
      queue.length -= piece.length
      offset += piece.length
      let used = 0
      while (used < chunks.length && offset >= chunks[used].length) offset -= chunks[used++].length
      if (used) chunks.splice(0, used)
      return piece
    },
  }
  return queue
}
