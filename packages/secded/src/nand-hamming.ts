// Linux's software Hamming ECC for NAND flash, which comes from the SmartMedia standard. For each bit of a data bit's
// position, it stores two parities: of the data bits whose position has that bit set, and of the others. One flipped
// bit changes exactly one parity of every pair, and the pairs that changed spell its position.
import { checkChoice, checkInteger, checkOptions, type ForeignOptions, isBytes } from '@x/guards'
import { viewOf } from '@x/support/arrays'
import { correctSteps, eccOfSteps } from '@x/support/steps'
import { parityOf } from './columns.ts'

/** Chooses a NAND Hamming code. */
export interface NandHammingOptions {
  /** The bytes of data that each ECC covers: 256, the default, or 512. */
  step?: number
  /** The order of the first two ECC bytes. Default `'linux'`. */
  order?: 'linux' | 'smart-media'
}

/** How to correct a page. */
export interface NandHammingCorrectOptions {
  /** Corrects the other steps even if some cannot be corrected. Default false: a failure changes nothing. */
  partial?: boolean
  /** With 0, errors are only detected. Default 1. */
  maxErrors?: number
}

/**
 * `corrected` has the bits that were flipped back, ascending. Position p is bit `1 << (p & 7)` of byte `p >> 3`, through
 * all the data and then all the ECC. `counts` has the errors in each step, or null for a step that cannot be corrected.
 */
export type NandHammingResult =
  | { ok: true; corrected: number[]; counts: number[] }
  | { ok: false; reason: 'too-damaged'; corrected: number[]; counts: (number | null)[] }

/** A Hamming code for NAND flash. Data is one step or a page of several, whose ECCs stand end to end. */
export interface NandHamming {
  readonly step: number
  readonly order: 'linux' | 'smart-media'
  /** The most flipped bits that can be corrected in each step: 1. */
  readonly t: number
  /** The length of one step's ECC: 3. */
  readonly eccBytes: number
  /** Returns the ECC as it is stored, in a new array: all 0xff for an erased step. Changes nothing. */
  eccOf(data: Uint8Array): Uint8Array<ArrayBuffer>
  /** The same, overwriting and returning `out`. */
  eccOf<Out extends Uint8Array>(data: Uint8Array, out: Out): Out
  /** Writes the ECC to `out` and returns it. Throws if `out` overlaps `data`. */
  eccOf<Out extends Uint8Array>(data: Uint8Array, options: { out: Out }): Out
  /**
   * Corrects one flipped bit in each step of `data` and `ecc`, in place, and detects two. Three may be taken for one.
   * Throws if the arrays overlap.
   */
  correct(data: Uint8Array, ecc: Uint8Array, options?: NandHammingCorrectOptions): NandHammingResult
}

const ECC_BYTES = 3
/** For each bit of a position, the place of its pair of parities in the 24 bits of the ECC, in SmartMedia's order. */
const PAIR_PLACES = [18, 20, 22, 0, 2, 4, 6, 8, 10, 12, 14, 16]
/** For each of the five lowest bits of a position, the bits of a 32-bit word whose position has it set. */
const POSITION_MASKS = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000]

/** The names in the Linux kernel. */
const KERNEL_NAMES: ForeignOptions = { step_size: 'step', sm_order: "order: 'smart-media'" }
/** Options of BCH and Reed-Solomon that would change the result. */
const UNSUPPORTED: ForeignOptions = { bits: 'whole steps', previous: 'whole steps', erasures: '@x/reed-solomon' }

/** The pairs of parities of one step, at `places`. */
function paritiesOf(data: Uint8Array, places: number[]): number {
  const view = viewOf(data)
  // `positions` becomes the XOR of the positions of all set bits: word by word above bit 4, and from `sum` below it.
  let positions = 0
  let sum = 0
  for (let at = 0; at < data.length; at += 4) {
    const word = view.getInt32(at, true)
    sum ^= word
    positions ^= 8 * at * parityOf(word)
  }
  for (let j = 0; j < POSITION_MASKS.length; j++) positions |= parityOf(sum & POSITION_MASKS[j]) << j
  const total = parityOf(sum)
  let parities = 0
  for (let j = 0; j < places.length; j++) {
    const withBit = (positions >> j) & 1
    parities |= ((withBit << 1) | (withBit ^ total)) << places[j]
  }
  return parities
}

/** The position that a difference of parities spells, or -1 unless exactly one parity of every pair differs. */
function positionOf(difference: number, places: number[]): number {
  let position = 0
  for (let j = 0; j < places.length; j++) {
    const pair = (difference >> places[j]) & 0b11
    if (pair === 0b00 || pair === 0b11) return -1
    position |= (pair >> 1) << j
  }
  return position
}

/**
 * Creates Linux's software Hamming ECC for NAND flash: 3 bytes that correct one flipped bit in each step of 256 or 512
 * bytes. A BCH code with t = 2 can have the same size, but is a different code.
 *
 * @param options The size of a step, and the order of the ECC's bytes.
 * @throws `RangeError` for another step or order, and `TypeError` for an option with the kernel's name.
 * @example
 * ```ts
 * import { createNandHamming } from '@x/secded'
 *
 * const nand = createNandHamming({ step: 256 })
 * const page = new Uint8Array(512).fill(42)
 * const ecc = nand.eccOf(page)
 * page[256] ^= 0x04
 * nand.correct(page, ecc) // => { ok: true, corrected: [2050], counts: [0, 1] }
 * ```
 */
export function createNandHamming(options: NandHammingOptions = {}): NandHamming {
  checkOptions(options, 'createNandHamming({ step, order })', KERNEL_NAMES)
  const { step = 256, order = 'linux' } = options
  checkChoice('step', step, [256, 512])
  checkChoice('order', order, ['linux', 'smart-media'])
  const sizes = { step, eccBytes: ECC_BYTES, scratch: new Uint8Array(ECC_BYTES) }
  // Linux's order exchanges the first two bytes.
  const places = PAIR_PLACES.slice(0, step === 256 ? 11 : 12).map((place) =>
    order === 'linux' && place < 16 ? place ^ 8 : place,
  )

  /** The complement is stored, so that an erased step is valid. */
  function eccOfStep(data: Uint8Array): Uint8Array {
    const stored = ~paritiesOf(data, places)
    return Uint8Array.of(stored, stored >> 8, stored >> 16)
  }

  function locate(data: Uint8Array, ecc: Uint8Array, maxErrors: number): number[] | null {
    const stored = ecc[0] | (ecc[1] << 8) | (ecc[2] << 16)
    const difference = stored ^ paritiesOf(data, places) ^ 0xffffff
    if (!difference) return []
    if (!maxErrors) return null
    const position = positionOf(difference, places)
    if (position >= 0) return [position]
    const isOneBit = !(difference & (difference - 1))
    return isOneBit ? [8 * step + 31 - Math.clz32(difference)] : null
  }

  return Object.freeze({
    step,
    order,
    t: 1,
    eccBytes: ECC_BYTES,
    eccOf(data: Uint8Array, given: Uint8Array | { out?: Uint8Array } = {}): Uint8Array<ArrayBuffer> {
      const options = isBytes(given) ? { out: given } : given
      checkOptions(options, 'eccOf(data, { out })', UNSUPPORTED)
      return eccOfSteps(sizes, data, options.out, eccOfStep)
    },
    correct(data: Uint8Array, ecc: Uint8Array, options: NandHammingCorrectOptions = {}): NandHammingResult {
      checkOptions(options, 'correct(data, ecc, { partial })', UNSUPPORTED)
      const { partial = false, maxErrors = 1 } = options
      checkInteger('maxErrors', maxErrors, 0, 1)
      return correctSteps(sizes, data, ecc, partial, (stepData, stepEcc) => locate(stepData, stepEcc, maxErrors))
    },
  })
}
