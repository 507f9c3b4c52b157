import { allocateCodes } from './ascii.ts'
import { checkTextLength } from './call-checks.ts'

/** The most characters that scratch memory holds. Longer text passes through it in pieces. */
export const SCRATCH_TEXT = 131_072

/**
 * Memory that text passes through, so that it can be read and written a word at a time whatever its type and
 * alignment. Text goes at the start, and bytes to be encoded go at `SCRATCH_TEXT`. Nothing in it outlives a call.
 */
export interface Scratch {
  bytes: Uint8Array
  /** The same memory. A `DataView` reads words in the same byte order on every host. */
  words: DataView
}

let scratch: Scratch | undefined

/** The scratch memory that all encodings share. It is allocated at first use. */
export function getScratch(): Scratch {
  if (!scratch) {
    const memory = new ArrayBuffer(2 * SCRATCH_TEXT)
    scratch = { bytes: new Uint8Array(memory), words: new DataView(memory) }
  }
  return scratch
}

/** An array in which to build a string of `length` characters. Throws a `RangeError` if no string can be so long. */
export function roomForText(length: number): Uint8Array {
  if (length <= SCRATCH_TEXT) return getScratch().bytes
  checkTextLength(length)
  return allocateCodes(length)
}
