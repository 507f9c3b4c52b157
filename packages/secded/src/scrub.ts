import { checkBytes as checkIsBytes, checkLength } from '@x/guards'
import { bitOf, parityOf } from './columns.ts'
import { tabulateSignatures } from './signature.ts'

/**
 * The ascending numbers of the words that were repaired, and of those that are beyond repair. Word i is check byte i
 * and the 8 data bytes from `8 * i`.
 */
export type ScrubResult =
  | { ok: true; corrected: number[]; lost: number[] }
  | { ok: false; reason: 'too-damaged'; corrected: number[]; lost: number[] }

const CHECK_BITS = 7
let checkByteTable: Uint8Array | undefined

/** At `256 * i + value`: what that value adds to the check byte as data byte i of a word. */
function tabulateCheckBytes(): Uint8Array {
  const signatures = tabulateSignatures(9, CHECK_BITS)
  return new Uint8Array(8 * 256).map((_, i) => {
    const signature = signatures[256 * (8 - (i >> 8)) + (i & 255)]
    return (signature & ~1) | parityOf(signature)
  })
}

function wholeCheckByte(table: Uint8Array, view: DataView, word: number): number {
  const front = view.getInt32(8 * word, true)
  const back = view.getInt32(8 * word + 4, true)
  return (
    table[front & 255] ^
    table[0x100 | ((front >> 8) & 255)] ^
    table[0x200 | ((front >> 16) & 255)] ^
    table[0x300 | (front >>> 24)] ^
    table[0x400 | (back & 255)] ^
    table[0x500 | ((back >> 8) & 255)] ^
    table[0x600 | ((back >> 16) & 255)] ^
    table[0x700 | (back >>> 24)]
  )
}

function shortCheckByte(table: Uint8Array, data: Uint8Array, word: number): number {
  return data.subarray(8 * word).reduce((check, value, i) => check ^ table[256 * i + value], 0)
}

/**
 * One check byte for every 8 bytes of `data`: the last byte of their (72,64) word in `createSecded`. A short last word
 * counts as if zeros followed it. Changes only `out`, and does not check that `out` lies apart from `data`.
 */
export function checkBytesOf(data: Uint8Array): Uint8Array<ArrayBuffer>
export function checkBytesOf<Out extends Uint8Array>(data: Uint8Array, out: Out): Out
export function checkBytesOf(data: Uint8Array, out?: Uint8Array): Uint8Array {
  checkIsBytes('data', data)
  const words = Math.ceil(data.length / 8)
  const checkBytes = out === undefined ? new Uint8Array(words) : out
  checkIsBytes('out', checkBytes)
  checkLength('out', checkBytes, words)
  checkByteTable ??= tabulateCheckBytes()
  const table = checkByteTable
  const view = new DataView(data.buffer, data.byteOffset, data.length)
  const whole = Math.floor(data.length / 8)
  for (let word = 0; word < whole; word++) checkBytes[word] = wholeCheckByte(table, view, word)
  if (whole < words) checkBytes[whole] = shortCheckByte(table, data, whole)
  return checkBytes
}

/** Flips the one bit that explains a word's check byte being off by `difference`, if there is one. */
function repair(data: Uint8Array, checkBytes: Uint8Array, word: number, difference: number): boolean {
  const bit = bitOf(difference >> 1, CHECK_BITS)
  if (!parityOf(difference) || bit >= 72) return false
  const at = 8 * word + 8 - (bit >> 3)
  if (bit < 8) checkBytes[word] ^= 1 << bit
  else if (at < data.length) data[at] ^= 1 << (bit & 7)
  else return false
  return true
}

/**
 * Repairs every word with one flipped bit, changing `data` or `checkBytes`. Words stand alone: one with two flipped
 * bits is left as it was and listed in `lost`, and the others are repaired all the same. Three may pass for one.
 */
export function scrubInPlace(data: Uint8Array, checkBytes: Uint8Array): ScrubResult {
  checkIsBytes('data', data)
  checkIsBytes('checkBytes', checkBytes)
  checkLength('checkBytes', checkBytes, Math.ceil(data.length / 8))
  checkByteTable ??= tabulateCheckBytes()
  const table = checkByteTable
  const view = new DataView(data.buffer, data.byteOffset, data.length)
  const whole = Math.floor(data.length / 8)
  const corrected: number[] = []
  const lost: number[] = []
  for (let word = 0; word < checkBytes.length; word++) {
    const expected = word < whole ? wholeCheckByte(table, view, word) : shortCheckByte(table, data, word)
    if (expected === checkBytes[word]) continue
    if (repair(data, checkBytes, word, expected ^ checkBytes[word])) corrected.push(word)
    else lost.push(word)
  }
  return lost.length ? { ok: false, reason: 'too-damaged', corrected, lost } : { ok: true, corrected, lost }
}
