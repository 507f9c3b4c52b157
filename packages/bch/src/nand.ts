import type { Engine } from '@x/galois'
import { checkBytes, checkInteger, checkLength, checkObject, checkType, rejectArgument } from '@x/guards'
import { createBch } from './bch.ts'
import { flipInPlace } from './flip.ts'
import { checkEccOptions } from './options.ts'

/** Chooses a NAND code. */
export interface NandBchOptions {
  /** The bytes of data that each ecc covers. Default 512. */
  step?: number
  /** The most flipped bits that can be corrected in each step. Default 4. */
  t?: number
}

/** How to correct a page. */
export interface NandCorrectOptions {
  /** Repairs the other steps even if some are lost. Default false: a failure changes nothing. */
  partial?: boolean
}

/**
 * `corrected` has the bits that were flipped back, ascending, numbered through all the data and then all the ecc.
 * `counts` has the number of errors in each step, or null for a step beyond repair.
 */
export type NandCorrectResult =
  | { ok: true; corrected: number[]; counts: number[] }
  | { ok: false; reason: 'too-damaged'; corrected: number[]; counts: (number | null)[] }

/** The software BCH of Linux MTD. Data is one step or a page of several, whose eccs stand end to end. */
export interface NandBch {
  readonly step: number
  readonly m: number
  readonly t: number
  /** The length of one step's ecc. */
  readonly eccBytes: number
  readonly engine: Engine
  /** The ecc as it is stored, in a new array: all 0xff for an erased step. Changes nothing. */
  eccOf(data: Uint8Array): Uint8Array<ArrayBuffer>
  /** The same, overwriting and returning `out`. Does not check that it lies apart from `data`. */
  eccOf<Out extends Uint8Array>(data: Uint8Array, options: { out: Out }): Out
  /** Repairs `data` and `ecc` in place, erased steps included. Does not check that they lie apart. */
  correct(data: Uint8Array, ecc: Uint8Array, options?: NandCorrectOptions): NandCorrectResult
}

/** A BCH code for NAND flash, masked so that an erased step, all 0xff in data and ecc, is a codeword. */
export function createNandBch(options: NandBchOptions = {}): NandBch {
  checkObject('options', options)
  const { step = 512, t = 4 } = options
  checkInteger('step', step, 2, 4094)
  const m = 32 - Math.clz32(8 * step + 1)
  const bch = createBch({ m, t })
  const { eccBytes, maxDataBytes, engine } = bch
  if (step > maxDataBytes) rejectArgument(RangeError, 'step', `at most ${maxDataBytes} for m = ${m} and t = ${t}`, step)
  const mask = bch.eccOf(new Uint8Array(step).fill(0xff)).map((byte) => ~byte)
  const unmasked = new Uint8Array(eccBytes)

  function countSteps(data: Uint8Array): number {
    checkBytes('data', data)
    if (!data.length || data.length % step) {
      rejectArgument(RangeError, 'data.length', `one or more whole steps of ${step} bytes`, data.length)
    }
    return data.length / step
  }

  const stepOf = (data: Uint8Array, index: number): Uint8Array =>
    data.length === step ? data : data.subarray(index * step, (index + 1) * step)

  return Object.freeze({
    step,
    m,
    t,
    eccBytes,
    engine,
    eccOf(data: Uint8Array, options: { out?: Uint8Array } = {}): Uint8Array<ArrayBuffer> {
      const steps = countSteps(data)
      checkEccOptions(options)
      const { out = new Uint8Array(steps * eccBytes) } = options
      checkBytes('out', out)
      checkLength('out', out, steps * eccBytes)
      for (let index = 0; index < steps; index++) {
        bch.eccOf(stepOf(data, index), { out: unmasked })
        for (let i = 0; i < eccBytes; i++) out[index * eccBytes + i] = unmasked[i] ^ mask[i]
      }
      return out as Uint8Array<ArrayBuffer>
    },
    correct(data: Uint8Array, ecc: Uint8Array, options: NandCorrectOptions = {}): NandCorrectResult {
      const steps = countSteps(data)
      checkBytes('ecc', ecc)
      checkLength('ecc', ecc, steps * eccBytes)
      checkObject('options', options)
      const { partial = false } = options
      checkType('partial', partial, 'boolean')
      const inData: number[] = []
      const inEcc: number[] = []
      const counts: (number | null)[] = []
      for (let index = 0; index < steps; index++) {
        for (let i = 0; i < eccBytes; i++) unmasked[i] = ecc[index * eccBytes + i] ^ mask[i]
        const result = bch.locate({ data: stepOf(data, index), ecc: unmasked })
        counts.push(result.ok ? result.positions.length : null)
        for (const position of result.ok ? result.positions : []) {
          if (position < 8 * step) inData.push(position + 8 * index * step)
          else inEcc.push(position + 8 * (data.length - step + index * eccBytes))
        }
      }
      const ok = !counts.includes(null)
      const corrected = ok || partial ? inData.concat(inEcc) : []
      flipInPlace(data, ecc, corrected)
      return ok ? { ok, corrected, counts: counts as number[] } : { ok, reason: 'too-damaged', corrected, counts }
    },
  })
}
