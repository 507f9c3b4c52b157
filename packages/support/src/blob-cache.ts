// In a browser each read of a Blob is a round trip to another process, which takes as long as a megabyte of work. So
// Blobs are read in large pieces, ahead of their use.
import { concatenate, range } from './arrays.ts'
import { type ByteSource, sourceOf } from './source.ts'

/** A Blob that is read through a cache. Never write to what it returns. */
export interface BlobSource extends ByteSource {
  /** The one that will probably be read after this. Its start is fetched while the end of this one is in use. */
  next?: BlobSource
  /** Starts to read its first piece, and returns the size of that. */
  prefetch(): number
}

interface Piece {
  size: number
  /** Gives `undefined` if it cannot be read whole. */
  bytes: Promise<Uint8Array | undefined>
  forget(): void
}

/** In pieces of this size, Chromium reads a file about as fast as it does whole. */
export const BLOB_PIECE_BYTES = 8_388_608
/** It reads no faster with more small Blobs on their way. */
const MAX_BLOBS_AHEAD = 32

/**
 * Returns a function that makes sources of Blobs. One that is read in order is read in pieces of `pieceBytes`, each
 * while the one before is in use. Together they keep the latest `keptBytes` of those.
 */
export function createBlobCache(pieceBytes: number, keptBytes: number): (blob: Blob) => BlobSource {
  const oldestFirst = new Set<Piece>()
  /** So many bytes are quicker to read than to jump over. */
  const slack = pieceBytes / 16
  let total = 0

  function keep(piece: Piece): void {
    if (!oldestFirst.delete(piece)) total += piece.size
    oldestFirst.add(piece)
    if (total <= keptBytes) return
    for (const oldest of oldestFirst) {
      total -= oldest.size
      oldestFirst.delete(oldest)
      oldest.forget()
      if (total <= keptBytes) return
    }
  }

  function prefetchFrom(first: BlobSource | undefined): void {
    let bytes = 0
    for (
      let blob = first, count = 0;
      blob && count < MAX_BLOBS_AHEAD && bytes < pieceBytes;
      blob = blob.next, count++
    ) {
      bytes += blob.prefetch()
    }
  }

  return (blob: Blob): BlobSource => {
    const direct = sourceOf(blob)
    const pieces = new Map<number, Piece>()
    let previousEnd = 0

    function fetchPiece(index: number): Piece {
      const start = index * pieceBytes
      const size = Math.min(pieceBytes, direct.size - start)
      const bytes = Promise.resolve(direct.read(start, size)).catch((): undefined => undefined)
      const piece = { size, bytes, forget: (): void => void pieces.delete(index) }
      pieces.set(index, piece)
      keep(piece)
      return piece
    }

    function usePiece(index: number): Piece {
      const piece = pieces.get(index)
      if (piece) keep(piece)
      return piece ?? fetchPiece(index)
    }

    function prefetchAfter(index: number): void {
      if ((index + 1) * pieceBytes < direct.size) usePiece(index + 1)
      else prefetchFrom(source.next)
    }

    async function read(offset: number, length: number): Promise<Uint8Array> {
      const end = offset + length
      const first = Math.floor(offset / pieceBytes)
      const last = Math.floor((end - 1) / pieceBytes)
      const isSmall = direct.size <= pieceBytes
      // A caller may want only the head of a large file.
      const isInOrder = offset ? end > previousEnd && offset < previousEnd + slack : length > slack
      previousEnd = end
      if (!isSmall && !isInOrder && !pieces.has(first)) return direct.read(offset, length)
      const used = range(first, last + 1).map(usePiece)
      // Not while two are in use, so that each Blob needs room for only two.
      if (isSmall || (isInOrder && first === last)) prefetchAfter(last)
      const parts: Uint8Array[] = []
      for (const [i, piece] of used.entries()) {
        const start = (first + i) * pieceBytes
        const bytes = await piece.bytes
        // The bytes that were asked for may still be readable.
        if (!bytes) return direct.read(offset, length)
        parts.push(bytes.subarray(Math.max(0, offset - start), end - start))
      }
      return parts.length === 1 ? parts[0] : concatenate(parts)
    }

    const source: BlobSource = {
      size: direct.size,
      read,
      prefetch: (): number => (pieces.get(0) ?? fetchPiece(0)).size,
    }
    return source
  }
}
