// Encodes and corrects one raw page at a time, in a buffer that is kept from page to page.
import { checkObject, rejectArgument } from '@x/guards'
import { firstBitOf } from '../bit-order.ts'
import { createNandBch, type NandBchOptions, type NandCorrectOptions } from './code.ts'
import { createGather, createMirror, type Mirror } from './gather.ts'
import { bitsIn, type NandLayout, type NandStepCode, readSteps, type StepRuns } from './layout.ts'

/** What correcting some pages has found so far. Steps are numbered from `firstStep`. */
export interface Tally {
  firstStep: number
  counts: (number | null)[]
  erased: number[]
  lost: number[]
}

/** The work on one page. No method checks its arguments. */
export interface PageCoder {
  rawBytes: number
  dataBytes: number
  /** The most errors that every step's code corrects. */
  t: number
  /** The page that `correct` works on, and that `encode` fills. */
  page: Uint8Array
  /** Corrects every step of `page` that it can, and adds each to `tally`. */
  correct(tally: Tally, maxErrors: number | undefined): void
  /** Copies the data of `page` to `out` at `offset`. Leaves `page` unfit for further use. */
  extract(out: Uint8Array, offset: number): void
  /** Makes `page` from the data at `offset`. */
  encode(data: Uint8Array, offset: number): void
}

/** A step's code, and its bits in the page. */
interface Step {
  code: NandStepCode & { eccOf(data: Uint8Array, options?: NandCorrectOptions): Uint8Array }
  message: Mirror
  /** The whole place of the ECC, which may be longer than `eccBytes`. */
  eccPlace: Mirror
  ecc: Uint8Array
  /** Set if the message ends inside a byte. */
  bits: number | undefined
}

function isErased(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i] !== 0xff) return false
  return true
}

function areErased(words: Int32Array): boolean {
  for (let i = 0; i < words.length; i++) if (words[i] !== -1) return false
  return true
}

function bindSteps(page: Uint8Array, steps: StepRuns[], given: NandBchOptions | NandStepCode): Step[] {
  const firstBit = firstBitOf(given)
  const codes = new Map<number, NandStepCode>()
  return steps.map(({ message, ecc }, i) => {
    const bits = bitsIn(message)
    const step = Math.ceil(bits / 8)
    const code = 'correct' in given ? given : (codes.get(step) ?? createNandBch({ ...given, step }))
    codes.set(step, code)
    if (code === given && bits !== 8 * code.step) {
      rejectArgument(RangeError, `the protected bytes of steps[${i}]`, `the code's step, ${code.step}`, bits / 8)
    }
    const { eccBytes, eccBits = 8 * eccBytes } = code
    if (bitsIn(ecc) < eccBits) {
      rejectArgument(RangeError, `steps[${i}].ecc`, `at least ${eccBits / 8} bytes long for this code`, bitsIn(ecc) / 8)
    }
    const eccPlace = createMirror(page, ecc, firstBit, eccBytes)
    return {
      code,
      message: createMirror(page, message, firstBit),
      eccPlace,
      ecc: eccPlace.bytes.subarray(0, eccBytes),
      bits: bits % 8 ? bits : undefined,
    }
  })
}

function correctStep(step: Step, tally: Tally, maxErrors: number | undefined): void {
  const { code, message, eccPlace, ecc, bits } = step
  message.load()
  eccPlace.load()
  const options = bits === undefined && maxErrors === undefined ? undefined : { bits, maxErrors }
  const { ok, counts, erased } = code.correct(message.bytes, ecc, options)
  const index = tally.firstStep + tally.counts.length
  tally.counts.push(counts[0])
  if (!ok) tally.lost.push(index)
  // A code that does not report erased steps has made them codewords.
  else if (erased ? erased.length : isErased(message.bytes)) tally.erased.push(index)
  if (!counts[0]) return
  message.store()
  eccPlace.store()
}

function encodeStep({ code, message, eccPlace, bits }: Step): void {
  message.load()
  eccPlace.bytes.fill(0).set(code.eccOf(message.bytes, { bits }))
  eccPlace.store()
}

/** Checks `layout` and prepares the work on its pages. */
export function createPageCoder(layout: NandLayout): PageCoder {
  const runs = readSteps(layout)
  checkObject('code', layout.code)
  const rawBytes = layout.pageBytes + layout.spareBytes
  // Whole words make the test for an erased page quick. All ones are the same in either byte order.
  const words = new Int32Array(Math.ceil(rawBytes / 4)).fill(-1)
  const page = new Uint8Array(words.buffer, 0, rawBytes)
  const steps = bindSteps(page, runs, layout.code)
  const dataRuns = runs.flatMap(({ data }) => data)
  const data = createGather(page, dataRuns, firstBitOf(layout.code))
  const zeroRuns = runs.flatMap(({ zeros }) => zeros)
  const zeros = createGather(page, zeroRuns, firstBitOf(layout.code))
  const zeroBytes = new Uint8Array(Math.ceil(bitsIn(zeroRuns) / 8))
  const [marker, substitute] = layout.markerSwap ?? [0, 0]

  function swapMarker(): void {
    const byte = page[marker]
    page[marker] = page[substitute]
    page[substitute] = byte
  }

  return {
    rawBytes,
    dataBytes: bitsIn(dataRuns) / 8,
    t: Math.min(...steps.map(({ code }) => code.t)),
    page,
    correct(tally: Tally, maxErrors: number | undefined): void {
      if (areErased(words)) {
        for (let i = 0; i < steps.length; i++) {
          tally.erased.push(tally.firstStep + tally.counts.length)
          tally.counts.push(0)
        }
      } else for (const step of steps) correctStep(step, tally, maxErrors)
    },
    extract(out: Uint8Array, offset: number): void {
      swapMarker()
      data.load(out, offset)
    },
    encode(source: Uint8Array, offset: number): void {
      page.fill(0xff)
      data.store(source, offset)
      if (areErased(words)) return
      zeros.store(zeroBytes, 0)
      swapMarker()
      for (const step of steps) encodeStep(step)
    },
  }
}
