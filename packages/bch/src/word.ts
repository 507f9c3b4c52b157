import type { Engine } from '@x/galois'
import { rejectArgument } from '@x/guards'
import { inTypeOf, readWord } from '@x/support/words'
import { createBch } from './bch.ts'
import { readCallOptions } from './call-options.ts'
import { type BchOptions, type BchPolynomialOptions, checkCodeOptions } from './options.ts'
import type { CodeName, Refusal } from './types.ts'

/** The value that a word holds, and the bits that were wrong, ascending. Bit 0 is the lowest bit of the word. */
export type WordResult<Value extends number | bigint> = { ok: true; value: Value; corrected: number[] } | Refusal

/** How to decode a word. */
export interface WordDecodeOptions {
  /** Rejects a word with more errors than this, 0 to `t`, which makes a wrong correction less likely. Default `t`. */
  maxErrors?: number
}

/**
 * A BCH code on words of `n` bits: the `k` bits of the value, then the check bits as the lowest. A bigint gives a
 * bigint. A number gives a `Word`: a number if `n` is at most 53, and otherwise a bigint.
 */
export interface WordBch<Word extends number | bigint = number | bigint> extends CodeName {
  readonly m: number
  /** The field's primitive polynomial. */
  readonly polynomial: number
  /** The full-length code that this one is shortened from, or this code if it is not shortened. */
  readonly parent: CodeName
  readonly engine: Engine
  /** The word for `value`. Throws a `RangeError` if the value is negative or has more than `k` bits. */
  encode(value: bigint): bigint
  encode(value: number): Word
  encode(value: number | bigint): number | bigint
  /**
   * Corrects up to `t` flipped bits. After more than that, the value may be wrong although `ok` is true. Throws a
   * `RangeError` if the word is negative or has more than `n` bits.
   */
  decode(word: bigint, options?: WordDecodeOptions): WordResult<bigint>
  decode(word: number, options?: WordDecodeOptions): WordResult<Word>
  decode(word: number | bigint, options?: WordDecodeOptions): WordResult<number | bigint>
}

/** The integers from 0 to `Limit − 1`, as a type. */
type Below<Limit extends number, Counted extends number[] = []> = Counted['length'] extends Limit
  ? Counted[number]
  : Below<Limit, [...Counted, Counted['length']]>

/** The `bits` bits of `value`, highest first, followed by zeros up to `length` bytes. */
function toBytes(value: bigint, bits: number, length: number): Uint8Array {
  const hex = (value << BigInt(8 * length - bits)).toString(16).padStart(2 * length, '0')
  return new Uint8Array(length).map((_, i) => Number.parseInt(hex.slice(2 * i, 2 * i + 2), 16))
}

/** The first `bits` bits of `bytes`. */
function fromBytes(bytes: Uint8Array, bits: number): bigint {
  return bytes.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n) >> BigInt(8 * bytes.length - bits)
}

/**
 * Creates a BCH code whose words are numbers or bigints, as radio protocols and QR codes use them.
 *
 * @param options The code as its standard names it: `{ n, k, t, polynomial }`, `{ n, generator }`, or a preset.
 * @throws `RangeError` if there is no such code, and `TypeError` for an option of the wrong type.
 * @example
 * ```ts
 * import { createWordBch, qrFormat } from '@x/bch'
 *
 * const code = createWordBch(qrFormat)
 * code.encode(0b00101) // => 0b001010011011100
 * code.decode(0b001010011011100 ^ 0b1001) // => { ok: true, value: 0b00101, corrected: [0, 3] }
 * ```
 */
export function createWordBch(options: (BchOptions | BchPolynomialOptions) & { n: Below<54> }): WordBch<number>
/** The same, for a code whose words may be too long for a number. */
export function createWordBch(options: BchOptions | BchPolynomialOptions): WordBch
export function createWordBch(options: BchOptions | BchPolynomialOptions): WordBch {
  checkCodeOptions(options, 'createWordBch({ n, k, t })')
  for (const name of ['swapBits', 'swapNibbles'] as const) {
    if (options[name]) rejectArgument(TypeError, name, 'left out, since a word has no bytes', options[name])
  }
  const bch = createBch(options)
  const { m, n, k, t, polynomial, parent, engine, eccBits, eccBytes } = bch
  const dataBytes = Math.ceil(k / 8)
  const eccShift = BigInt(eccBits)

  function encode(value: number | bigint): number | bigint {
    const data = readWord('value', value, k)
    const ecc = bch.eccOf(toBytes(data, k, dataBytes), { bits: k })
    return inTypeOf(value, n, (data << eccShift) | fromBytes(ecc, eccBits))
  }

  /** The bit of the word that has this position in the bytes of data and ECC. */
  function bitAt(position: number): number {
    const s = position ^ 7
    return s < 8 * dataBytes ? n - 1 - s : eccBits - 1 - (s - 8 * dataBytes)
  }

  function decode(word: number | bigint, options?: WordDecodeOptions): WordResult<number | bigint> {
    const received = readWord('word', word, n)
    const { maxErrors } = readCallOptions(options, 'decode(word, { maxErrors })')
    const data = toBytes(received >> eccShift, k, dataBytes)
    const ecc = toBytes(BigInt.asUintN(eccBits, received), eccBits, eccBytes)
    const result = bch.locate({ data, ecc, bits: k, maxErrors })
    if (!result.ok) return result as Refusal
    const corrected = result.positions.map(bitAt).sort((a, b) => a - b)
    const sent = corrected.reduce((bits, bit) => bits ^ (1n << BigInt(bit)), received)
    return { ok: true, value: inTypeOf(word, n, sent >> eccShift), corrected }
  }

  return Object.freeze({ m, n, k, t, polynomial, parent, engine, encode, decode }) as WordBch
}
