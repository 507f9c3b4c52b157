import { solveLocator } from '@x/galois'
import { checkBytes, checkInteger, checkLength, checkObject } from '@x/guards'
import { flipInPlace } from './flip.ts'
import { generatorOf } from './generator.ts'
import { createLocator } from './locator.ts'
import { type BchOptions, checkEccOptions, readOptions } from './options.ts'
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
type Received = CorrectOptions & {
  [Name in 'data' | 'ecc' | 'calculated' | 'difference']?: Uint8Array
} & { length?: number; syndromes?: ArrayLike<number> }

/** A binary BCH code with the bytes of the Linux kernel's library. Keep it: building its tables takes a while. */
export function createBch(options: BchOptions): Bch {
  const { field, t, swapBits } = readOptions(options)
  const { bits: m, polynomial } = field
  const generator = generatorOf(field, t)
  const eccBits = generator.length - 1
  const eccBytes = (m * t + 7) >> 3
  const n = field.size - 1
  const k = n - eccBits
  const maxDataBytes = k >> 3
  const firstBit = swapBits ? 0 : 7
  const { engine, push, add } = createRemainders(generator, eccBytes, firstBit)
  const syndromesOf = createSyndromes(field, t, firstBit)
  const locatorOf = createLocator(field, t)
  const remainder = new Uint8Array(eccBytes)

  function checkEcc(name: string, ecc: unknown): Uint8Array {
    checkBytes(name, ecc)
    checkLength(name, ecc, eccBytes)
    return ecc
  }

  /** The bits that count in data of `length` bytes. */
  function dataBitsOf(name: string, length: unknown, bits: number | undefined): number {
    checkInteger(name, length, 0, bits === undefined ? maxDataBytes : n)
    if (bits === undefined) return 8 * length
    checkInteger('bits', bits, 0, Math.min(k, 8 * length))
    return bits
  }

  /** Sets `remainder` to the ecc of `data`, and returns the bits that count. */
  function divide(data: unknown, bits: number | undefined, previous?: Uint8Array): number {
    checkBytes('data', data)
    const dataBits = dataBitsOf('data.length', data.length, bits)
    remainder.fill(0)
    if (previous !== undefined) add(remainder, checkEcc('previous', previous))
    push(remainder, data, dataBits)
    return dataBits
  }

  /** The errors in a word with these syndromes, taken with `padding` zero bits after the word. */
  function search(
    syndromes: Int32Array,
    padding: number,
    length: number,
    dataBits: number,
    maxErrors: number,
  ): LocateResult {
    const locator = locatorOf(syndromes)
    // A locator of degree at most t with that many roots explains all 2t syndromes, so its flips give a codeword.
    const powers = locator.length - 1 <= maxErrors && solveLocator(field, locator)
    if (!powers) return { ok: false, reason: 'too-damaged' }
    // Highest power first is stream order, so the insertion has little to move.
    const positions = new Array<number>(powers.length)
    for (let i = 0; i < powers.length; i++) {
      // The bit's place in the stream. Powers wrap round, and the padding is less than m times n.
      const s = dataBits + eccBits - 1 - ((powers[powers.length - 1 - i] + n * m - padding) % n)
      if (s < 0) return { ok: false, reason: 'too-damaged' }
      const position = (s < dataBits ? s : s - dataBits + 8 * length) ^ firstBit
      let at = i
      for (; at && positions[at - 1] > position; at--) positions[at] = positions[at - 1]
      positions[at] = position
    }
    return { ok: true, positions }
  }

  function locate(input: Received): LocateResult {
    checkObject('input', input)
    const { data, ecc, calculated, difference, syndromes, bits, maxErrors = t } = input
    checkInteger('maxErrors', maxErrors, 0, t)
    const hasData = !(calculated || difference || syndromes)
    const dataBits = hasData ? divide(data, bits) : dataBitsOf('length', input.length, bits)
    const length = (hasData ? data?.length : input.length) as number
    if (syndromes) {
      const read = readSyndromes(field, t, syndromes)
      return read ? search(read, 0, length, dataBits, maxErrors) : { ok: false, reason: 'bad-syndromes' }
    }
    if (!hasData) remainder.fill(0)
    if (calculated && !difference) add(remainder, checkEcc('calculated', calculated))
    return add(remainder, difference ? checkEcc('difference', difference) : checkEcc('ecc', ecc))
      ? search(syndromesOf(remainder), 8 * eccBytes - eccBits, length, dataBits, maxErrors)
      : { ok: true, positions: [] }
  }

  function correct(data: Uint8Array, ecc: Uint8Array, options: CorrectOptions = {}): CorrectResult {
    checkObject('options', options)
    const result = locate({ data, ecc, bits: options.bits, maxErrors: options.maxErrors })
    if (!result.ok) return result as CorrectResult
    flipInPlace(data, ecc, result.positions)
    return { ok: true, corrected: result.positions }
  }

  return Object.freeze({
    m,
    t,
    n,
    k,
    polynomial,
    swapBits,
    eccBits,
    eccBytes,
    maxDataBytes,
    engine,
    eccOf(data: Uint8Array, options: EccOptions & { out?: Uint8Array } = {}): Uint8Array<ArrayBuffer> {
      checkEccOptions(options)
      const { previous, bits, out = new Uint8Array(eccBytes) } = options
      divide(data, bits, previous)
      checkEcc('out', out).set(remainder)
      return out as Uint8Array<ArrayBuffer>
    },
    encode(data: Uint8Array, options: BitsOptions = {}): Uint8Array<ArrayBuffer> {
      checkObject('options', options)
      divide(data, options.bits)
      const codeword = new Uint8Array(data.length + eccBytes)
      codeword.set(data)
      codeword.set(remainder, data.length)
      return codeword
    },
    decode(codeword: Uint8Array, options?: CorrectOptions): DecodeResult {
      checkBytes('codeword', codeword)
      checkInteger(
        'codeword.length',
        codeword.length,
        eccBytes,
        eccBytes + (options?.bits === undefined ? maxDataBytes : n),
      )
      const data = new Uint8Array(codeword.subarray(0, -eccBytes))
      const result = correct(data, new Uint8Array(codeword.subarray(-eccBytes)), options)
      return result.ok ? { ok: true, data, corrected: result.corrected } : result
    },
    correct,
    locate: locate as (input: LocateInput) => LocateResult,
  })
}
