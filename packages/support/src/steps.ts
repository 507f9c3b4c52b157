// NAND flash cuts a page into steps of equal size, each with an ECC of its own. These functions apply a code for one
// step to a page whose ECCs stand end to end.
import { checkBytes, checkLength, checkType, rejectArgument } from '@x/guards'
import { checkApart, flipInPlace } from './bits.ts'

/** The bytes of data and of ECC in one step. */
export interface StepSizes {
  step: number
  eccBytes: number
  /** Room for one step's ECC. Copying there is quicker than making a view. */
  scratch: Uint8Array
}

/** The bits that were flipped back, and the errors in each step: null for a step that cannot be corrected. */
export type StepsResult =
  | { ok: true; corrected: number[]; counts: number[] }
  | { ok: false; reason: 'too-damaged'; corrected: number[]; counts: (number | null)[] }

/** The wrong bits of step `index`, ascending through its data and then `ecc`, a copy, or null if there are too many. */
export type LocateInStep = (data: Uint8Array, ecc: Uint8Array, index: number) => number[] | null

function countSteps(data: Uint8Array, step: number): number {
  checkBytes('data', data)
  if (!data.length || data.length % step) {
    rejectArgument(RangeError, 'data.length', `one or more whole steps of ${step} bytes`, data.length)
  }
  return data.length / step
}

function checkEccs(name: string, eccs: Uint8Array, length: number, data: Uint8Array): void {
  checkBytes(name, eccs)
  checkLength(name, eccs, length)
  checkApart(name, eccs, data)
}

function pieceOf(bytes: Uint8Array, index: number, length: number): Uint8Array {
  return bytes.length === length ? bytes : bytes.subarray(index * length, (index + 1) * length)
}

/** Writes the ECC of each step of `data` to `out`, or to a new array. `eccOfStep` may return the same array each time. */
export function eccOfSteps(
  { step, eccBytes }: StepSizes,
  data: Uint8Array,
  out: Uint8Array | undefined,
  eccOfStep: (data: Uint8Array) => Uint8Array,
): Uint8Array<ArrayBuffer> {
  const steps = countSteps(data, step)
  if (out !== undefined) checkEccs('out', out, steps * eccBytes, data)
  const eccs = out ?? new Uint8Array(steps * eccBytes)
  for (let index = 0; index < steps; index++) {
    const ecc = eccOfStep(pieceOf(data, index, step))
    for (let i = 0; i < eccBytes; i++) eccs[index * eccBytes + i] = ecc[i]
  }
  return eccs as Uint8Array<ArrayBuffer>
}

/** Corrects `data` and `ecc` in place. If a step cannot be corrected, changes the others only with `partial`. */
export function correctSteps(
  { step, eccBytes, scratch }: StepSizes,
  data: Uint8Array,
  ecc: Uint8Array,
  partial: boolean,
  locate: LocateInStep,
): StepsResult {
  const steps = countSteps(data, step)
  checkEccs('ecc', ecc, steps * eccBytes, data)
  checkType('partial', partial, 'boolean')
  const inData: number[] = []
  const inEcc: number[] = []
  const counts = new Array<number | null>(steps)
  let ok = true
  for (let index = 0; index < steps; index++) {
    for (let i = 0; i < eccBytes; i++) scratch[i] = ecc[index * eccBytes + i]
    const positions = locate(pieceOf(data, index, step), scratch, index)
    counts[index] = positions ? positions.length : null
    if (!positions) ok = false
    for (const position of positions ?? []) {
      if (position < 8 * step) inData.push(position + 8 * index * step)
      else inEcc.push(position + 8 * (data.length - step + index * eccBytes))
    }
  }
  if (!ok && !partial) return { ok, reason: 'too-damaged', corrected: [], counts }
  const corrected = inEcc.length ? inData.concat(inEcc) : inData
  flipInPlace(data, ecc, corrected)
  return ok ? { ok, corrected, counts: counts as number[] } : { ok, reason: 'too-damaged', corrected, counts }
}
