// Protects a buffer as ECC memory does, with one check byte of the (72,64) code for every 8 bytes.
import { checkBytes as checkIsBytes, checkLength, readOut } from '@x/guards'
import { viewOf } from '@x/support/arrays'
import { checkApart } from '@x/support/bits'
import { CHECK_BITS, sharedCheckByteAt } from './check-byte.ts'
import { bitOf, parityOf } from './columns.ts'

/**
 * The ascending numbers of the words that were corrected, and of those that cannot be. Word i is check byte i
 * and the 8 data bytes from `8 * i`.
 */
export type ScrubResult =
  | { ok: true; corrected: number[]; lost: number[] }
  | { ok: false; reason: 'too-damaged'; corrected: number[]; lost: number[] }

const WORD_BITS = 72

/** Up to this length, copying takes less time than making a view. */
const MAX_COPIED_BYTES = 512
let copy: { bytes: Uint8Array; view: DataView } | undefined

/** A view for reading `data`, or a copy of it, until the next call. */
function readerOf(data: Uint8Array): DataView {
  if (data.length > MAX_COPIED_BYTES) return viewOf(data)
  if (!copy) {
    const bytes = new Uint8Array(MAX_COPIED_BYTES)
    copy = { bytes, view: viewOf(bytes) }
  }
  copy.bytes.set(data)
  return copy.view
}

/** The check byte of the last word, if that is short. */
function shortCheckByte(data: Uint8Array, word: number): number {
  const filled = new Uint8Array(8)
  filled.set(data.subarray(8 * word))
  return sharedCheckByteAt()(readerOf(filled), 0)
}

/** The first word from `start` on whose check byte is wrong, or else `end`. */
function skipClean(view: DataView, checkBytes: Uint8Array, start: number, end: number): number {
  const checkByteAt = sharedCheckByteAt()
  let word = start
  while (word < end && checkByteAt(view, word) === checkBytes[word]) word++
  return word
}

/**
 * Returns one check byte for every 8 bytes of `data`: the last byte of their (72,64) word in `createSecded`. A short
 * last word counts as if zeros followed it. Changes nothing.
 *
 * @param data The bytes to protect, of any length.
 * @throws `TypeError` if `data` is not a `Uint8Array`.
 * @example
 * ```ts
 * import { checkBytesOf } from '@x/secded'
 *
 * checkBytesOf(new Uint8Array(20)).length // => 3
 * ```
 */
export function checkBytesOf(data: Uint8Array): Uint8Array<ArrayBuffer>
/** The same, overwriting and returning the option `out`, which must not overlap `data`. */
export function checkBytesOf<Out extends Uint8Array>(data: Uint8Array, options: { out: Out }): Out
/**
 * Writes the check bytes to `out` and returns it.
 *
 * @param data The bytes to protect, of any length.
 * @param out One byte for every 8 of `data`, rounded up.
 * @throws `RangeError` if `out` has another length or overlaps `data`.
 */
export function checkBytesOf<Out extends Uint8Array>(data: Uint8Array, out: Out): Out
export function checkBytesOf(data: Uint8Array, given?: Uint8Array | { out: Uint8Array }): Uint8Array {
  const out = readOut(given, 'checkBytesOf(data, out)')
  checkIsBytes('data', data)
  const words = Math.ceil(data.length / 8)
  const checkBytes = out === undefined ? new Uint8Array(words) : out
  checkIsBytes('out', checkBytes)
  checkLength('out', checkBytes, words)
  checkApart('out', checkBytes, data)
  const checkByteAt = sharedCheckByteAt()
  const view = readerOf(data)
  const whole = Math.floor(data.length / 8)
  for (let word = 0; word < whole; word++) checkBytes[word] = checkByteAt(view, word)
  if (whole < words) checkBytes[whole] = shortCheckByte(data, whole)
  return checkBytes
}

/** Flips the one bit that explains a word's check byte being off by `difference`, if there is one. */
function repair(data: Uint8Array, checkBytes: Uint8Array, word: number, difference: number): boolean {
  const bit = bitOf(difference >> 1, CHECK_BITS)
  if (!parityOf(difference) || bit >= WORD_BITS) return false
  // Bit 0 of a word is in its check byte, and bit 8 in its last byte of data.
  const at = 8 * word + 8 - (bit >> 3)
  if (bit < 8) checkBytes[word] ^= 1 << bit
  else if (at < data.length) data[at] ^= 1 << (bit & 7)
  else return false
  return true
}

/**
 * Corrects every 8-byte word that has one flipped bit, changing `data` or `checkBytes`. A word with two flipped bits is
 * left as it was and listed in `lost`, and the other words are still corrected. Three flips may be taken for one.
 *
 * @param data The bytes to check.
 * @param checkBytes What `checkBytesOf` returned for the undamaged data.
 * @throws `RangeError` if `checkBytes` has the wrong length or overlaps `data`.
 * @example
 * ```ts
 * import { checkBytesOf, scrubInPlace } from '@x/secded'
 *
 * const data = new Uint8Array(20)
 * const checkBytes = checkBytesOf(data)
 * data[9] ^= 0x04
 * scrubInPlace(data, checkBytes) // => { ok: true, corrected: [1], lost: [] }
 * ```
 */
export function scrubInPlace(data: Uint8Array, checkBytes: Uint8Array): ScrubResult {
  checkIsBytes('data', data)
  checkIsBytes('checkBytes', checkBytes)
  checkLength('checkBytes', checkBytes, Math.ceil(data.length / 8))
  checkApart('checkBytes', checkBytes, data)
  const checkByteAt = sharedCheckByteAt()
  const view = readerOf(data)
  const whole = Math.floor(data.length / 8)
  const corrected: number[] = []
  const lost: number[] = []
  for (let word = 0; word < checkBytes.length; word++) {
    word = skipClean(view, checkBytes, word, whole)
    if (word === checkBytes.length) break
    const expected = word < whole ? checkByteAt(view, word) : shortCheckByte(data, word)
    if (expected === checkBytes[word]) continue
    if (repair(data, checkBytes, word, expected ^ checkBytes[word])) corrected.push(word)
    else lost.push(word)
  }
  return lost.length ? { ok: false, reason: 'too-damaged', corrected, lost } : { ok: true, corrected, lost }
}
