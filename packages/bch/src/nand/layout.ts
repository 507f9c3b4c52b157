import { checkArray, checkInteger, checkLength, checkObject, rejectArgument } from '@x/guards'
import type { NandBchOptions, NandCorrectResult } from './code.ts'

/**
 * A stretch of a raw page, in bytes from the page's start. Where a controller packs bits, both numbers may have
 * eighths: 9.5 bytes are 76 bits, counted in the code's bit order.
 */
export interface NandSpan {
  offset: number
  length: number
}

/** Where one step lies in a raw page. The ECC covers `spareBefore`, `data` and `spare`, in that order. */
export interface NandStepLayout {
  /** Protected spare bytes that the code reads before the data. */
  spareBefore?: NandSpan | readonly NandSpan[]
  /** The step's data. Give a list if it lies in several pieces. */
  data: NandSpan | readonly NandSpan[]
  /** Protected spare bytes that the code reads after the data. */
  spare?: NandSpan | readonly NandSpan[]
  /** The step's ECC. Bytes beyond the code's `eccBytes` are never read, and are written as zeros. */
  ecc: NandSpan | readonly NandSpan[]
  /** Spare bits that `encode` writes as zeros, before it computes the ECC. All others are written as ones. */
  zeros?: NandSpan | readonly NandSpan[]
}

/** A ready-made code for one step, such as the result of `createNandHamming` in `@x/secded`. */
export interface NandStepCode {
  readonly step: number
  readonly t: number
  readonly eccBytes: number
  /** Default: all the bits of `eccBytes`. */
  readonly eccBits?: number
  readonly swapBits?: boolean
  readonly swapNibbles?: boolean
  eccOf(data: Uint8Array): Uint8Array
  correct(data: Uint8Array, ecc: Uint8Array, options?: { maxErrors?: number }): NandCorrectResult
}

/** How a controller arranges a page. A raw page has `pageBytes + spareBytes` bytes. */
export interface NandLayout {
  /** The size of the chip's main area. */
  pageBytes: number
  /** The size of its spare (OOB) area. */
  spareBytes: number
  /** Options for `createNandBch`, whose `step` follows from `steps`, or a ready-made code. */
  code: NandBchOptions | NandStepCode
  /** The steps, in the order of their data. */
  steps: readonly NandStepLayout[]
  /** The offsets of two bytes that are exchanged before encoding, to keep data out of the bad-block marker's place. */
  markerSwap?: readonly [number, number]
}

/** A stretch of a raw page, in bits. */
export interface Run {
  start: number
  bits: number
}

/** A checked `NandStepLayout`. `message` is all that the ECC covers. */
export interface StepRuns {
  data: Run[]
  message: Run[]
  ecc: Run[]
  zeros: Run[]
}

type NamedRun = Run & { name: string }

/** No NAND page comes near this size, below which the number of a bit fits 31 bits. */
const MAX_PAGE_BYTES = 16_777_216

/** The bits in some runs. */
export function bitsIn(runs: Run[]): number {
  return runs.reduce((sum, { bits }) => sum + bits, 0)
}

/** Checks a page's sizes, and returns that of the raw page. */
export function rawBytesOf({ pageBytes, spareBytes }: { pageBytes: number; spareBytes: number }): number {
  checkInteger('pageBytes', pageBytes, 1, MAX_PAGE_BYTES)
  checkInteger('spareBytes', spareBytes, 0, MAX_PAGE_BYTES)
  return pageBytes + spareBytes
}

function readBits(name: string, bytes: unknown): number {
  if (typeof bytes !== 'number') rejectArgument(TypeError, name, 'a number', bytes)
  if (bytes < 0 || !Number.isInteger(8 * bytes)) rejectArgument(RangeError, name, 'a number of bytes or eighths', bytes)
  return 8 * bytes
}

function readSpans(name: string, spans: unknown, rawBytes: number): NamedRun[] {
  return [spans].flat().map((span) => {
    if (typeof span !== 'object' || !span) rejectArgument(TypeError, name, '{ offset, length } or a list of them', span)
    const { offset, length } = span as NandSpan
    const run = { name, start: readBits(`${name}.offset`, offset), bits: readBits(`${name}.length`, length) }
    if (offset + length > rawBytes) {
      throw new RangeError(`${name} ends at byte ${offset + length}, beyond the raw page of ${rawBytes} bytes`)
    }
    return run
  })
}

function checkApart(runs: NamedRun[]): void {
  const sorted = runs.filter(({ bits }) => bits).sort((a, b) => a.start - b.start)
  for (let i = 1; i < sorted.length; i++) {
    const [before, run] = [sorted[i - 1], sorted[i]]
    if (run.start < before.start + before.bits) {
      throw new RangeError(`${run.name} overlaps ${before.name} at byte ${Math.floor(run.start / 8)}`)
    }
  }
}

/** Checks a layout, apart from its code, and returns its steps in bits. */
export function readSteps(layout: NandLayout): StepRuns[] {
  checkObject('layout', layout)
  const rawBytes = rawBytesOf(layout)
  checkArray('steps', layout.steps)
  checkLength('steps', layout.steps, 1, Number.MAX_SAFE_INTEGER)
  if (layout.markerSwap !== undefined) {
    checkArray('markerSwap', layout.markerSwap, 2)
    for (const i of [0, 1]) checkInteger(`markerSwap[${i}]`, layout.markerSwap[i], 0, rawBytes - 1)
  }
  const steps = layout.steps.map((step, i) => {
    checkObject(`steps[${i}]`, step)
    const read = (part: keyof NandStepLayout, spans: unknown): NamedRun[] =>
      readSpans(`steps[${i}].${part}`, spans, rawBytes)
    const data = read('data', step.data)
    if (bitsIn(data) % 8) rejectArgument(RangeError, `steps[${i}].data`, 'a whole number of bytes', bitsIn(data) / 8)
    const message = [...read('spareBefore', step.spareBefore ?? []), ...data, ...read('spare', step.spare ?? [])]
    return { data, message, ecc: read('ecc', step.ecc), zeros: read('zeros', step.zeros ?? []) }
  })
  checkApart(steps.flatMap(({ message, ecc }) => [...message, ...ecc]))
  checkApart(steps.flatMap(({ data, ecc, zeros }) => [...data, ...ecc, ...zeros]))
  return steps
}
