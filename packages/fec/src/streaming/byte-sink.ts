/** The output of a job, which writes straight into the chunks that are passed on. */
export interface ByteSink {
  /** The next `count` bytes of the output, zeroed, to be filled before the job yields again. */
  reserve(count: number): Uint8Array
  /** Removes and returns the full chunks, or with `all` everything. */
  drain(all: boolean): Uint8Array<ArrayBuffer>[]
}

/** An empty sink whose chunks grow towards `chunkBytes`, so that short output stays cheap. */
export function createByteSink(chunkBytes: number): ByteSink {
  const full: Uint8Array<ArrayBuffer>[] = []
  let chunk = new Uint8Array(0)
  let used = 0
  let total = 0

  function seal(): void {
    if (used) full.push(used === chunk.length ? chunk : chunk.slice(0, used))
    used = 0
  }

  return {
    reserve(count: number): Uint8Array {
      if (!used || used + count > chunk.length) {
        seal()
        chunk = new Uint8Array(count && count * Math.max(1, Math.floor(Math.min(total, chunkBytes) / count)))
      }
      used += count
      total += count
      return chunk.subarray(used - count, used)
    },
    drain(all: boolean): Uint8Array<ArrayBuffer>[] {
      if (all || used === chunk.length) seal()
      return full.splice(0)
    },
  }
}
