import { createNandBch } from '@x/bch'

const DATA_BYTES = 2048
const SPARE_BYTES = 64

const nand = createNandBch({ step: 512, t: 8 })
/** As Linux lays out a large page: the eccs end the spare area, whose first two bytes mark a bad block. */
const ECC_START = DATA_BYTES + SPARE_BYTES - (DATA_BYTES / nand.step) * nand.eccBytes

/** A page's data and whether to move it before it gets worse, or the steps that are beyond repair. */
export type PageResult =
  { ok: true; data: Uint8Array; flips: number; worn: boolean } | { ok: false; lostSteps: number[] }

/** What to program: the data, then the spare area. */
export function writePage(data: Uint8Array): Uint8Array {
  if (data.length !== DATA_BYTES) throw new RangeError(`A page holds ${DATA_BYTES} bytes, got ${data.length}`)
  const page = new Uint8Array(DATA_BYTES + SPARE_BYTES).fill(0xff)
  page.set(data)
  page.set(nand.eccOf(data), ECC_START)
  return page
}

/** Mends a raw page in place, an erased one too. A failure changes nothing. */
export function readPage(page: Uint8Array): PageResult {
  const data = page.subarray(0, DATA_BYTES)
  const result = nand.correct(data, page.subarray(ECC_START))
  if (!result.ok)
    return { ok: false, lostSteps: result.counts.flatMap((count, step) => (count === null ? [step] : [])) }
  return { ok: true, data, flips: result.corrected.length, worn: Math.max(...result.counts) >= 0.75 * nand.t }
}
