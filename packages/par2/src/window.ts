import { CHUNK_BYTES, type Input } from './files.ts'

/** A buffer over a source, for reads that are small and near each other. It has zeros past the end and in gaps. */
export interface Window {
  /** Between 1 and `length` bytes from `offset`. They last until the next call. */
  some(offset: number, length: number): Promise<Uint8Array>
  /** Exactly `length` bytes, which is at most `CHUNK_BYTES`. They last until the next call. */
  all(offset: number, length: number): Promise<Uint8Array>
}

/**
 * A window that reads `source` through `buffer`, which has `CHUNK_BYTES` and can serve another window later. It calls
 * `pause` while it goes round bad sectors.
 */
export function createWindow(source: Input, buffer: Uint8Array, pause: () => Promise<void>): Window {
  let start = 0
  let end = 0
  async function view(offset: number, least: number, most: number): Promise<Uint8Array> {
    if (offset < start || offset + least > end) {
      const count = Math.min(CHUNK_BYTES, Math.max(most, source.size - offset))
      const present = Math.max(0, Math.min(count, source.size - offset))
      if (present) buffer.set(await source.sectors.readAround(offset, present, pause))
      buffer.fill(0, present, count)
      start = offset
      end = offset + count
    }
    return buffer.subarray(offset - start, Math.min(offset + most, end) - start)
  }
  return {
    some: (offset, length): Promise<Uint8Array> => view(offset, 1, length),
    all: (offset, length): Promise<Uint8Array> => view(offset, length, length),
  }
}

/** Hands `size` bytes from `offset` to `use`, piece by piece, and calls `pause` after each. */
export async function forEachPiece(
  window: Window,
  offset: number,
  size: number,
  use: (piece: Uint8Array) => unknown,
  pause: () => Promise<void>,
): Promise<void> {
  for (let at = 0; at < size; at += CHUNK_BYTES) {
    use(await window.all(offset + at, Math.min(CHUNK_BYTES, size - at)))
    await pause()
  }
}
