// A binary BCH code (Bose and Ray-Chaudhuri, "On a class of error correcting binary group codes"). Decoding takes four
// steps: the remainder, which is 0 for clean data; its syndromes; the error locator; and the locator's roots.
import { rootLogs } from '@x/galois'
import { checkBytes, checkInteger, checkLength, checkOptions, isBytes, rejectArgument } from '@x/guards'
import { checkApart, flipInPlace } from '@x/support/bits'
import { firstBitOf } from './bit-order.ts'
import { KERNEL_DECODE_NAMES, readCallOptions } from './call-options.ts'
import { degreeOf, generatorOf } from './generator.ts'
import { createLocator } from './locator.ts'
import { type BchOptions, type BchPolynomialOptions, type CodeOptions, readOptions } from './options.ts'
import { createRemainders } from './remainder.ts'
import { createSyndromes, readSyndromes } from './syndromes.ts'
import type {
  Bch,
  BitsOptions,
  CorrectOptions,
  CorrectResult,
  DecodeResult,
  EccOptions,
  LocateInput,
  LocateResult,
} from './types.ts'

/** Any form of `LocateInput`, before it is checked. */
interface Received extends CorrectOptions {
  data?: Uint8Array
  ecc?: Uint8Array
  length?: number
  calculated?: Uint8Array
  difference?: Uint8Array
  syndromes?: ArrayLike<number>
  erasures?: unknown
  calc_ecc?: unknown
  syn?: unknown
}

type EccCallOptions = EccOptions & { out?: Uint8Array }

/** The size of a word's data, and how many errors to accept in the word. */
interface Extent {
  /** The bytes of data, after which the ECC's positions start. */
  length: number
  /** The bits of them that count. */
  dataBits: number
  maxErrors: number
}

/**
 * Creates a binary BCH code, which corrects up to `t` flipped bits and writes the same bytes as the Linux kernel's
 * library. Building its tables takes a millisecond or more, so create it once and keep it.
 *
 * @param options The code, as `{ m, t }` or as a standard names it, `{ n, k, t }`. It may be shortened.
 * @throws `RangeError` if there is no such code or `polynomial` is not primitive, and `TypeError` for an option of the
 * wrong type or with another library's name.
 * @example
 * ```ts
 * import { createBch } from '@x/bch'
 *
 * const bch = createBch({ m: 8, t: 2 })
 * const codeword = bch.encode(Uint8Array.of(1, 2, 3))
 * codeword[1] ^= 0x10
 * bch.decode(codeword) // => { ok: true, data: [1, 2, 3], corrected: [12] }
 * ```
 */
export function createBch(options: BchOptions): Bch
/**
 * Creates a binary BCH code from its generator polynomial, or from its field's polynomial and `t`.
 *
 * @param options `{ generator }` or `{ polynomial, t }`. Add `n` or `k` to a generator for a shortened code.
 * @throws `RangeError` if no BCH code has that polynomial, or the other options disagree with it.
 * @example
 * ```ts
 * import { createBch } from '@x/bch'
 *
 * createBch({ generator: 0x537 }).parent // => { n: 15, k: 5, t: 3 }
 * ```
 */
export function createBch(options: BchOptions | BchPolynomialOptions): Bch
export function createBch(options: CodeOptions): Bch {
  const { field, n, t, swapBits, swapNibbles } = readOptions(options)
  const { bits: m, polynomial } = field
  const order = field.size - 1
  const generator = generatorOf(field, t)
  const eccBits = degreeOf(generator)
  const eccBytes = (m * t + 7) >> 3
  const k = n - eccBits
  const maxDataBytes = k >> 3
  const firstBit = firstBitOf(options)
  const { engine, push, add } = createRemainders(generator, eccBytes, firstBit)
  const syndromesOf = createSyndromes(field, t, firstBit)
  const locatorOf = createLocator(field, t)
  const remainder = new Uint8Array(eccBytes)

  function checkEcc(name: string, ecc: unknown): Uint8Array {
    checkBytes(name, ecc)
    checkLength(name, ecc, eccBytes)
    return ecc
  }

  /** With `bits`, data may run on past the bits that count. */
  const maxLengthOf = (bits: number | undefined): number => (bits === undefined ? maxDataBytes : order)

  /** The bits that count in data of `length` bytes. */
  function dataBitsOf(length: number, bits: number | undefined): number {
    if (bits === undefined) return 8 * length
    checkInteger('bits', bits, 0, Math.min(k, 8 * length))
    return bits
  }

  /** Sets `remainder` to the ECC of `data`, and returns the bits that count. */
  function divide(data: unknown, bits: number | undefined, previous?: Uint8Array): number {
    checkBytes('data', data)
    checkLength('data', data, 0, maxLengthOf(bits), 'cut it into pieces, or pass bits')
    const dataBits = dataBitsOf(data.length, bits)
    remainder.fill(0)
    if (previous !== undefined) add(remainder, checkEcc('previous', previous))
    push(remainder, data, dataBits)
    return dataBits
  }

  /** The errors in a word with these syndromes, which were taken with `padding` zero bits after the word. */
  function findErrors(syndromes: Int32Array, padding: number, { length, dataBits, maxErrors }: Extent): LocateResult {
    // Reversed, the locator has the errors' locations as its roots. A zero in front means that one is missing.
    const locator = locatorOf(syndromes).reverse()
    // A locator of degree at most t with that many roots explains all 2t syndromes, so its flips give a codeword.
    const powers = locator.length - 1 <= maxErrors && locator[0] && rootLogs(field, locator)
    if (!powers) return { ok: false, reason: 'too-damaged' }
    // An insertion sort. Highest power first is stream order, so it has little to move.
    const positions = new Array<number>(powers.length)
    for (let i = 0; i < powers.length; i++) {
      // Powers count modulo the order. The padding is less than m times that, so the sum is not negative.
      const power = (powers[powers.length - 1 - i] + m * order - padding) % order
      const s = dataBits + eccBits - 1 - power
      // An error before the first bit lies in the zeros that a shortened word leaves out.
      if (s < 0) return { ok: false, reason: 'too-damaged' }
      const position = (s < dataBits ? s : s - dataBits + 8 * length) ^ firstBit
      let at = i
      for (; at > 0 && positions[at - 1] > position; at--) positions[at] = positions[at - 1]
      positions[at] = position
    }
    return { ok: true, positions }
  }

  /** Adds `ecc` to `remainder`, which leaves the remainder of the whole word, and finds the errors from that. */
  function compareWith(ecc: Uint8Array, extent: Extent): LocateResult {
    if (!add(remainder, ecc)) return { ok: true, positions: [] }
    return findErrors(syndromesOf(remainder), 8 * eccBytes - eccBits, extent)
  }

  function locate(input: Received): LocateResult {
    // Reading every name takes a fifth of the time for clean data, so the usual form is spared that.
    const isUsual = input?.data && input.ecc && !(input.erasures || input.calc_ecc || input.syn)
    if (!isUsual) checkOptions(input, 'locate({ data, ecc })', KERNEL_DECODE_NAMES)
    const { data, ecc, length, calculated, difference, syndromes, bits, maxErrors = t } = input
    checkInteger('maxErrors', maxErrors, 0, t)
    if (!calculated && !difference && !syndromes) {
      const dataBits = divide(data, bits)
      return compareWith(checkEcc('ecc', ecc), { length: (data as Uint8Array).length, dataBits, maxErrors })
    }
    checkInteger('length', length, 0, maxLengthOf(bits))
    const extent = { length, dataBits: dataBitsOf(length, bits), maxErrors }
    if (syndromes) {
      const binary = readSyndromes(field, t, syndromes)
      return binary ? findErrors(binary, 0, extent) : { ok: false, reason: 'bad-syndromes' }
    }
    remainder.fill(0)
    if (difference) return compareWith(checkEcc('difference', difference), extent)
    add(remainder, checkEcc('calculated', calculated))
    return compareWith(checkEcc('ecc', ecc), extent)
  }

  /** `correct`, for options that are known to be ours. */
  function repair(data: Uint8Array, ecc: Uint8Array, { bits, maxErrors = t }: CorrectOptions): CorrectResult {
    checkInteger('maxErrors', maxErrors, 0, t)
    const dataBits = divide(data, bits)
    const result = compareWith(checkEcc('ecc', ecc), { length: data.length, dataBits, maxErrors })
    // An overlap does no harm to a clean word, whose check this would slow by an eighth.
    if (!result.ok || result.positions.length) checkApart('ecc', ecc, data, dataBits / 8)
    if (!result.ok) return result as CorrectResult
    flipInPlace(data, ecc, result.positions)
    return { ok: true, corrected: result.positions }
  }

  return Object.freeze({
    m,
    t,
    n,
    k,
    parent: Object.freeze({ n: order, k: order - eccBits, t }),
    polynomial,
    swapBits,
    swapNibbles,
    eccBits,
    eccBytes,
    maxDataBytes,
    engine,
    eccOf(data: Uint8Array, given?: Uint8Array | EccCallOptions): Uint8Array<ArrayBuffer> {
      const options: EccCallOptions | undefined = isBytes(given) ? { out: given } : given
      if (options !== undefined) checkOptions(options, 'eccOf(data, { out })')
      const { previous, bits, out } = options ?? {}
      const dataBits = divide(data, bits, previous)
      if (out !== undefined) checkApart('out', checkEcc('out', out), data, dataBits / 8)
      const ecc = out ?? new Uint8Array(eccBytes)
      ecc.set(remainder)
      return ecc as Uint8Array<ArrayBuffer>
    },
    encode(data: Uint8Array, options?: BitsOptions): Uint8Array<ArrayBuffer> {
      divide(data, readCallOptions(options, 'encode(data)').bits)
      const codeword = new Uint8Array(data.length + eccBytes)
      codeword.set(data)
      codeword.set(remainder, data.length)
      return codeword
    },
    decode(codeword: Uint8Array, options?: CorrectOptions): DecodeResult {
      checkBytes('codeword', codeword)
      const checked = readCallOptions(options, 'decode(codeword, { maxErrors }) or correct(data, ecc)')
      checkLength('codeword', codeword, eccBytes, eccBytes + maxLengthOf(checked.bits))
      const data = new Uint8Array(codeword.subarray(0, -eccBytes))
      const result = repair(data, new Uint8Array(codeword.subarray(-eccBytes)), checked)
      return result.ok ? { ok: true, data, corrected: result.corrected } : result
    },
    correct(data: Uint8Array, ecc: Uint8Array, options?: CorrectOptions): CorrectResult {
      if (!isBytes(ecc))
        rejectArgument(TypeError, 'ecc', 'a Uint8Array', ecc, 'call correct(data, ecc) or decode(codeword)')
      return repair(data, ecc, readCallOptions(options, 'correct(data, ecc, { maxErrors })'))
    },
    locate: locate as (input: LocateInput) => LocateResult,
  })
}
