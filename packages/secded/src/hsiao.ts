// A SECDED code given by its parity-check matrix (Hsiao, "A class of optimal minimum odd-weight-column SEC-DED codes").
// Each mask is a row of the matrix. A bit's column is the set of check bits that change when it flips.
import { checkArray, checkInteger, checkLength, checkOptions } from '@x/guards'
import { inTypeOf, readWord } from '@x/support/words'
import { parityOf } from './columns.ts'

/** Chooses a code by the masks in a vendor's documentation. */
export interface HsiaoOptions {
  /** The size of the value, 1 to 4,096 bits. */
  dataBits: number
  /** Check bit j is the parity of `value & masks[j]`. Write a mask of more than 53 bits as a bigint. */
  masks: readonly (number | bigint)[]
  /** A constant that is XORed onto the check bits, as "inverted" variants do. Default 0. */
  invert?: number | bigint
}

/** How to decode a word. */
export interface HsiaoDecodeOptions {
  /** With 0, errors are only detected. Default 1. */
  maxErrors?: number
}

/** The value that a word holds, and the bit that was wrong, if any. Bit 0 is the lowest bit of the word. */
export type HsiaoResult<Value extends number | bigint> =
  { ok: true; value: Value; corrected: number[] } | { ok: false; reason: 'too-damaged' }

/**
 * A SECDED code on words of `n` bits: the value in the lowest `k`, and the check bits above it. A bigint gives a bigint.
 * A number gives a `Word`: a number if `n` is at most 53, and otherwise a bigint.
 */
export interface Hsiao<Word extends number | bigint = number | bigint> {
  /** The bits in a word. */
  readonly n: number
  /** The bits in a value: `dataBits`. */
  readonly k: number
  /** The most flipped bits that can be corrected: 1. */
  readonly t: number
  /** The word for `value`. Throws a `RangeError` if the value is negative or has more than `k` bits. */
  encode(value: bigint): bigint
  encode(value: number): Word
  encode(value: number | bigint): number | bigint
  /**
   * Corrects one flipped bit and detects two. Three may be taken for one. Throws a `RangeError` if the word is negative
   * or has more than `n` bits.
   */
  decode(word: bigint, options?: HsiaoDecodeOptions): HsiaoResult<bigint>
  decode(word: number, options?: HsiaoDecodeOptions): HsiaoResult<Word>
  decode(word: number | bigint, options?: HsiaoDecodeOptions): HsiaoResult<number | bigint>
}

const MAX_DATA_BITS = 4096
/** With this many, the word of a 32-bit value still fits a number. */
const MAX_MASKS = 21

/** The column of each bit of the word: those of the data bits, then those of the check bits. */
function columnsOf(masks: bigint[], dataBits: number): number[] {
  const columnOf = (bit: bigint): number =>
    masks.reduce((column, mask, j) => column | (Number((mask >> bit) & 1n) << j), 0)
  return [...Array.from({ length: dataBits }, (_, bit) => columnOf(BigInt(bit))), ...masks.map((_, j) => 1 << j)]
}

/** Which bit has each column. Throws unless every single error can be corrected and every double error detected. */
function indexColumns(columns: number[], dataBits: number): Map<number, number> {
  const nameOf = (bit: number): string => (bit < dataBits ? `data bit ${bit}` : `check bit ${bit - dataBits}`)
  const reject = (cause: string): never => {
    throw new RangeError(`masks do not make a SECDED code: ${cause}`)
  }
  const bitByColumn = new Map<number, number>()
  for (const [bit, column] of columns.entries()) {
    if (!column) reject(`no mask covers ${nameOf(bit)}`)
    const twin = bitByColumn.get(column)
    if (twin !== undefined) reject(`an error in ${nameOf(twin)} looks like one in ${nameOf(bit)}`)
    bitByColumn.set(column, bit)
  }
  // Of three columns that add up to zero, one has an even weight. Hsiao's own codes have no such column.
  for (const [bit, column] of columns.entries()) {
    if (parityOf(column)) continue
    for (const [other, otherColumn] of columns.entries()) {
      const third = bitByColumn.get(column ^ otherColumn)
      if (third !== undefined) reject(`errors in ${nameOf(bit)} and ${nameOf(other)} look like one in ${nameOf(third)}`)
    }
  }
  return bitByColumn
}

/** The XOR of the columns of the set bits of `word`. */
function syndromeOf(word: bigint, columns: number[]): number {
  let syndrome = 0
  for (let rest = word, start = 0; rest; rest >>= 32n, start += 32) {
    for (let bits = Number(BigInt.asIntN(32, rest)); bits; bits &= bits - 1) {
      syndrome ^= columns[start + 31 - Math.clz32(bits & -bits)]
    }
  }
  return syndrome
}

/**
 * Creates a SECDED code from a vendor's masks, to check or produce the words of a memory controller. It corrects one
 * flipped bit in a word and detects two.
 *
 * @param options The size of the value, one mask for each check bit, and any constant that is XORed onto them.
 * @throws `RangeError`, naming the bits at fault, if the masks do not make a SECDED code or are wider than the value.
 * @example
 * ```ts
 * import { createHsiao } from '@x/secded'
 *
 * const code = createHsiao({ dataBits: 16, masks: [0x496e, 0xf20b, 0x8ed8, 0x7714, 0xaca5, 0x11f3] })
 * code.encode(0x0001) // => 0x320001
 * code.decode(0x320001 ^ 0x100) // => { ok: true, value: 0x0001, corrected: [8] }
 * ```
 */
export function createHsiao(options: HsiaoOptions & { dataBits: 4 | 8 | 16 | 32 }): Hsiao<number>
/** The same, for a code whose words may be too long for a number. */
export function createHsiao(options: HsiaoOptions): Hsiao
export function createHsiao(options: HsiaoOptions): Hsiao {
  checkOptions(options, 'createHsiao({ dataBits, masks })')
  const { dataBits, masks, invert = 0 } = options
  checkInteger('dataBits', dataBits, 1, MAX_DATA_BITS)
  checkArray('masks', masks)
  checkLength('masks', masks, 1, MAX_MASKS)
  const rows = Array.from(masks, (mask, j) => readWord(`masks[${j}]`, mask, dataBits))
  const inversion = Number(readWord('invert', invert, rows.length))
  const columns = columnsOf(rows, dataBits)
  const bitByColumn = indexColumns(columns, dataBits)
  const n = columns.length

  function encode(value: number | bigint): number | bigint {
    const data = readWord('value', value, dataBits)
    const check = syndromeOf(data, columns) ^ inversion
    return inTypeOf(value, n, data | (BigInt(check) << BigInt(dataBits)))
  }

  function decode(word: number | bigint, options: HsiaoDecodeOptions = {}): HsiaoResult<number | bigint> {
    const received = readWord('word', word, n)
    checkOptions(options, 'decode(word, { maxErrors }), with the check bits above the value in word')
    const { maxErrors = 1 } = options
    checkInteger('maxErrors', maxErrors, 0, 1)
    const syndrome = syndromeOf(received, columns) ^ inversion
    const bit = maxErrors ? bitByColumn.get(syndrome) : undefined
    if (syndrome && bit === undefined) return { ok: false, reason: 'too-damaged' }
    const sent = bit === undefined ? received : received ^ (1n << BigInt(bit))
    const value = inTypeOf(word, n, BigInt.asUintN(dataBits, sent))
    return { ok: true, value, corrected: bit === undefined ? [] : [bit] }
  }

  return Object.freeze({ n, k: dataBits, t: 1, encode, decode }) as Hsiao
}
