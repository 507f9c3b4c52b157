// BCH on NAND flash. Erased flash reads as 0xff, which is not a codeword. Linux's software BCH makes it one by XORing a
// mask onto the ECC; hardware controllers store the ECC as it is, and tell an erased step by its lack of zero bits.
import type { Engine } from '@x/galois'
import { checkInteger, checkLength, isBytes, rejectArgument } from '@x/guards'
import { correctSteps, eccOfSteps } from '@x/support/steps'
import { createBch } from '../bch.ts'
import { firstBitOf } from '../bit-order.ts'
import { readCallOptions } from '../call-options.ts'
import { type BchOptions, checkCodeOptions } from '../options.ts'
import type { BitsOptions, CorrectOptions } from '../types.ts'
import { findZeroBits } from './erased.ts'

/** Chooses a NAND code. The defaults are those of Linux's software BCH. */
export interface NandBchOptions {
  /** The bytes of data that each ECC covers. Default 512. */
  step?: number
  /** The most flipped bits that can be corrected in each step. Default 4. */
  t?: number
  /**
   * What is XORed onto the ECC: `true` for Linux's mask, which makes an erased step valid; `false` for nothing, as
   * hardware controllers do; or a constant of `eccBytes` bytes. Default true.
   */
  mask?: boolean | ArrayLike<number>
  /** The code works in GF(2^m). Default: the degree of `polynomial`, or else the smallest that fits a step. */
  m?: number
  /** The field's primitive polynomial. Default: the Linux kernel's. */
  polynomial?: number
  /** Reads the bits of each byte from the lowest. Default false. */
  swapBits?: boolean
  /** Swaps the two halves of each byte before reading its bits. Default false. */
  swapNibbles?: boolean
  /** With `k`, names the code as in `createBch`. */
  n?: number
  k?: number
  /** The code's generator polynomial, as in `createBch`. */
  generator?: number | bigint
}

/** How to correct a page. */
export interface NandCorrectOptions {
  /** Corrects the other steps even if some cannot be corrected. Default false: a failure changes nothing. */
  partial?: boolean
  /** Rejects a step with more errors than this, 0 to `t`, which makes a wrong correction less likely. Default `t`. */
  maxErrors?: number
  /** Only this many bits from the start of each step count. Default: all. */
  bits?: number
}

/**
 * `corrected` has the bits that were flipped back, ascending, numbered through all the data and then all the ECC.
 * `counts` has the number of errors in each step, or null for a step that cannot be corrected. A code without Linux's
 * mask also lists in `erased` the steps that it found erased.
 */
export type NandCorrectResult =
  | { ok: true; corrected: number[]; counts: number[]; erased?: number[] }
  | { ok: false; reason: 'too-damaged'; corrected: number[]; counts: (number | null)[]; erased?: number[] }

/** A BCH code for NAND flash. Data is one step or a page of several, whose ECCs stand end to end. */
export interface NandBch {
  readonly step: number
  readonly m: number
  readonly t: number
  readonly polynomial: number
  readonly swapBits: boolean
  readonly swapNibbles: boolean
  /** The bits of one step's ECC that are not padding. */
  readonly eccBits: number
  /** The length of one step's ECC. */
  readonly eccBytes: number
  readonly engine: Engine
  /** Returns the ECC as it is stored, in a new array. Changes nothing. */
  eccOf(data: Uint8Array): Uint8Array<ArrayBuffer>
  /** Writes the ECC to `out` and returns it. Throws if `out` overlaps `data`. */
  eccOf<Out extends Uint8Array>(data: Uint8Array, options: { out: Out }): Out
  /** The same, with `out` as the second argument. */
  eccOf<Out extends Uint8Array>(data: Uint8Array, out: Out): Out
  /** The same, counting only the first `bits` bits of each step. */
  eccOf(data: Uint8Array, options: BitsOptions): Uint8Array<ArrayBuffer>
  eccOf<Out extends Uint8Array>(data: Uint8Array, options: BitsOptions & { out: Out }): Out
  /** Corrects `data` and `ecc` in place, erased steps included. Throws if they overlap. */
  correct(data: Uint8Array, ecc: Uint8Array, options?: NandCorrectOptions): NandCorrectResult
}

/** The longest step for which GF(2^16) leaves room for an ECC. */
export const MAX_STEP = 8189

/** The mask's bytes, for any `mask` but Linux's. */
function constantMask(mask: false | ArrayLike<number>, eccBytes: number): Uint8Array {
  if (mask === false) return new Uint8Array(eccBytes)
  if (!isBytes(mask) && !Array.isArray(mask))
    rejectArgument(TypeError, 'mask', 'true, false or an array of bytes', mask)
  checkLength('mask', mask, eccBytes)
  for (let i = 0; i < eccBytes; i++) checkInteger(`mask[${i}]`, mask[i], 0, 255)
  return Uint8Array.from(mask)
}

/**
 * Creates a BCH code for NAND flash: by default Linux's software BCH, and with `mask: false` that of a hardware
 * controller. Either corrects erased steps too. For 3 ECC bytes a step, see `createNandHamming` in `@x/secded`.
 *
 * @param options The size of a step, the mask, and any option of `createBch`.
 * @throws `RangeError` if there is no such code or a step does not fit it, and `TypeError` for an option of the wrong
 * type or with another library's name.
 * @example
 * ```ts
 * import { createNandBch } from '@x/bch'
 *
 * const nand = createNandBch({ step: 512, t: 8 })
 * const page = new Uint8Array(2048).fill(42)
 * const ecc = nand.eccOf(page)
 * page[512] ^= 0b11
 * nand.correct(page, ecc) // => { ok: true, corrected: [4096, 4097], counts: [0, 2, 0, 0] }
 * ```
 */
export function createNandBch(options: NandBchOptions = {}): NandBch {
  checkCodeOptions(options, 'createNandBch({ step, t })')
  const { step = 512, mask = true, n, k, generator, t: strength = generator ? undefined : 4 } = options
  checkInteger('step', step, 2, MAX_STEP)
  const hasField = options.polynomial || generator || n || k
  const { m: fieldBits = hasField ? undefined : 32 - Math.clz32(8 * step + 1) } = options
  const bch = createBch({ ...options, m: fieldBits, t: strength } as BchOptions)
  const { m, t, polynomial, swapBits, swapNibbles, eccBits, eccBytes, maxDataBytes, engine } = bch
  if (step > maxDataBytes) rejectArgument(RangeError, 'step', `at most ${maxDataBytes} for m = ${m} and t = ${t}`, step)
  const firstBit = firstBitOf(bch)
  const scratch = new Uint8Array(eccBytes)
  const sizes = { step, eccBytes, scratch }

  const linuxMask = (bits?: number): Uint8Array =>
    bch.eccOf(new Uint8Array(step).fill(0xff), { bits }).map((byte) => ~byte)
  let maskBytes = mask === true ? linuxMask() : constantMask(mask, eccBytes)
  let maskedBits: number | undefined

  /** Linux's mask depends on how many bits count. */
  function useBits(bits: number | undefined): void {
    if (bits === maskedBits) return
    if (bits !== undefined) checkInteger('bits', bits, 0, 8 * step)
    if (mask === true) maskBytes = linuxMask(bits)
    maskedBits = bits
  }

  /** Puts the mask on an ECC or takes it off, in `scratch`. */
  function toggleMask(ecc: Uint8Array): Uint8Array {
    for (let i = 0; i < eccBytes; i++) scratch[i] = ecc[i] ^ maskBytes[i]
    return scratch
  }

  function eccOfStep(data: Uint8Array): Uint8Array {
    // Having no options to check saves a tenth of the time.
    return toggleMask(bch.eccOf(data, maskedBits === undefined ? undefined : { bits: maskedBits }))
  }

  function locate(data: Uint8Array, ecc: Uint8Array, { bits, maxErrors }: CorrectOptions): number[] | null {
    const result = bch.locate({ data, ecc: toggleMask(ecc), bits, maxErrors })
    return result.ok ? result.positions : null
  }

  return Object.freeze({
    step,
    m,
    t,
    polynomial,
    swapBits,
    swapNibbles,
    eccBits,
    eccBytes,
    engine,
    eccOf(data: Uint8Array, given?: Uint8Array | (BitsOptions & { out?: Uint8Array })): Uint8Array<ArrayBuffer> {
      const options: (BitsOptions & { out?: Uint8Array }) | undefined = isBytes(given) ? { out: given } : given
      const { out, bits } = readCallOptions(options, 'eccOf(data, { out })')
      useBits(bits)
      return eccOfSteps(sizes, data, out, eccOfStep)
    },
    correct(data: Uint8Array, ecc: Uint8Array, options?: NandCorrectOptions): NandCorrectResult {
      const checked = readCallOptions(options, 'correct(data, ecc, { partial, maxErrors })')
      const { partial = false, bits, maxErrors = t } = checked
      checkInteger('maxErrors', maxErrors, 0, t)
      useBits(bits)
      if (mask === true) {
        return correctSteps(sizes, data, ecc, partial, (stepData, stepEcc) => locate(stepData, stepEcc, checked))
      }
      const erased: number[] = []
      const extent = { dataBits: bits ?? 8 * step, eccBits, firstBit }
      const result: NandCorrectResult = correctSteps(sizes, data, ecc, partial, (stepData, stepEcc, index) => {
        // This test comes first, because a weak code can find a codeword within t flips of an erased step.
        const zeros = findZeroBits(stepData, stepEcc, extent, t)
        if (!zeros) return locate(stepData, stepEcc, checked)
        if (zeros.length > maxErrors) return null
        erased.push(index)
        return zeros
      })
      result.erased = erased
      return result
    },
  })
}
