// Changes a polynomial from powers of x to the basis that the additive FFT evaluates. That takes only additions: in a
// Cantor basis, the polynomial that vanishes on the first 2^k points is x^(2^k) + x whenever k is a power of two.
// Gao and Mateer, "Additive Fast Fourier Transforms over Finite Fields"; Lin, Al-Naffouri, Han and Chung, "Novel
// Polynomial Basis with Fast Fourier Transform and Its Application to Reed-Solomon Erasure Codes".
import { addRows, type Rows } from '@x/support/fft/scratch'

/** Three numbers for each addition: the first target row, the first source row, which is later, and how many rows. */
export type Additions = Int32Array

/** Lists the additions for the 2^`bits` coefficients from `row` on, each of which takes `unit` rows. */
function listAdditions(list: number[], row: number, bits: number, unit: number): void {
  if (bits < 2) return
  const lowBits = 1 << (31 - Math.clz32(bits - 1))
  const end = row + (unit << bits)
  const part = unit << lowBits
  // Expands in powers of y = x^(2^lowBits) + x, by dividing by ever smaller powers of y, which have two terms each.
  for (let half = (end - row) >> 1; half >= part; half >>= 1) {
    const shift = half >> lowBits
    for (let first = row; first < end; first += 2 * half) {
      list.push(first + half, first + 2 * half - shift, shift)
      list.push(first + shift, first + half, half - shift)
    }
  }
  listAdditions(list, row, bits - lowBits, part)
  for (let first = row; first < end; first += part) listAdditions(list, first, lowBits, unit)
}

/** The additions that change `size` coefficients, a power of two. */
export function additionsFor(size: number): Additions {
  const list: number[] = []
  listAdditions(list, 0, Math.log2(size), 1)
  return Int32Array.from(list)
}

function add(rows: Rows, additions: Additions, at: number, row: number, count: number): void {
  const length = Math.min(additions[at + 2], count - additions[at + 1])
  if (length > 0) addRows(rows, row + additions[at], row + additions[at + 1], length)
}

/** Makes the additions on the rows from `row` on, except for those that reach beyond the first `count` of them. */
export function addInOrder(rows: Rows, additions: Additions, row: number, count: number): void {
  for (let at = 0; at < additions.length; at += 3) add(rows, additions, at, row, count)
}

/** As `addInOrder`, from the last addition to the first. */
export function addInReverse(rows: Rows, additions: Additions, row: number, count: number): void {
  for (let at = additions.length - 3; at >= 0; at -= 3) add(rows, additions, at, row, count)
}
