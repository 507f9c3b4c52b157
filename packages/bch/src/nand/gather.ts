// Moves bits between scattered runs of a page and one array. The page stays the same buffer, so that the views of it
// are made once and not for each page of a dump.
import { copyBits } from '../bit-order.ts'
import { bitsIn, type Run } from './layout.ts'

/** Copies between some runs of a page and an array in which they stand end to end, from its byte `offset`. */
export interface Gather {
  load(target: Uint8Array, offset: number): void
  store(source: Uint8Array, offset: number): void
}

/** Some runs of a page as one array. `load` brings it up to date with the page, and `store` the page with it. */
export interface Mirror {
  bytes: Uint8Array
  load(): void
  store(): void
}

/** A run, with its first bit's place in the array. `view` is its bytes, if they are whole in both page and array. */
interface Piece extends Run {
  at: number
  view?: Uint8Array
}

/** Joins the runs that touch. */
function joined(runs: Run[]): Run[] {
  const result: Run[] = []
  for (const { start, bits } of runs) {
    const last = result[result.length - 1]
    if (last && last.start + last.bits === start) last.bits += bits
    else if (bits) result.push({ start, bits })
  }
  return result
}

function piecesOf(page: Uint8Array, runs: Run[]): Piece[] {
  const pieces: Piece[] = []
  let at = 0
  for (const { start, bits } of joined(runs)) {
    const whole = start % 8 || at % 8 ? 0 : bits - (bits % 8)
    if (whole) pieces.push({ start, bits: whole, at, view: page.subarray(start / 8, (start + whole) / 8) })
    if (whole < bits) pieces.push({ start: start + whole, bits: bits - whole, at: at + whole, view: undefined })
    at += bits
  }
  return pieces
}

/** Gathers `runs` of `page`, whose bits are counted from bit `firstBit` of each byte. Checks nothing. */
export function createGather(page: Uint8Array, runs: Run[], firstBit: number): Gather {
  const pieces = piecesOf(page, runs)
  return {
    load(target: Uint8Array, offset: number): void {
      for (const { start, bits, at, view } of pieces) {
        if (view) target.set(view, offset + at / 8)
        else
          copyBits(
            { bytes: page, bit: start },
            { bytes: offset ? target.subarray(offset) : target, bit: at },
            bits,
            firstBit,
          )
      }
    },
    store(source: Uint8Array, offset: number): void {
      const bytes = source.subarray(offset)
      for (const { start, bits, at, view } of pieces) {
        if (view) view.set(bytes.subarray(at / 8, (at + bits) / 8))
        else copyBits({ bytes, bit: at }, { bytes: page, bit: start }, bits, firstBit)
      }
    },
  }
}

/** Mirrors `runs` of `page`, padded with ones to at least `minBytes`. Whole bytes in one run need no copy. */
export function createMirror(page: Uint8Array, runs: Run[], firstBit: number, minBytes: number = 0): Mirror {
  const length = Math.max(minBytes, Math.ceil(bitsIn(runs) / 8))
  const view = piecesOf(page, runs)[0]?.view
  if (view?.length === length) return { bytes: view, load(): void {}, store(): void {} }
  const bytes = new Uint8Array(length).fill(0xff)
  const gather = createGather(page, runs, firstBit)
  return { bytes, load: (): void => gather.load(bytes, 0), store: (): void => gather.store(bytes, 0) }
}
