import { createField, polynomialFromRoots } from '@x/galois'

/** The generator's coefficients, highest power first, as the product over all its roots. */
export function slowGenerator({ m, t, polynomial }) {
  const field = createField({ bits: m, polynomial })
  const roots = new Set()
  for (let j = 1; j <= 2 * t; j++) for (let i = 0; i < m; i++) roots.add(field.exp((j * 2 ** i) % (2 ** m - 1)))
  return polynomialFromRoots(field, [...roots]).reverse()
}

/** The position of bit s of a stream. */
export const positionOf = (bch, s) => (bch.swapBits ? s : s ^ 7) ^ (bch.swapNibbles ? 4 : 0)

/** The ecc by long division, a bit at a time. */
export function slowEcc(bch, data, bits = 8 * data.length) {
  const generator = slowGenerator(bch)
  const stream = new Array(bits + generator.length - 1).fill(0)
  for (let s = 0; s < bits; s++) stream[s] = (data[s >> 3] >> (positionOf(bch, s) & 7)) & 1
  for (let s = 0; s < bits; s++) if (stream[s]) for (let i = 0; i < generator.length; i++) stream[s + i] ^= generator[i]
  const ones = stream.slice(bits).flatMap((bit, s) => (bit ? positionOf(bch, s) : []))
  return flipped(new Uint8Array(Math.ceil((bch.m * bch.t) / 8)), ones)
}

/** The positions that belong to the code, in `length` bytes of data followed by an ecc. */
export function codePositions(bch, length, bits = 8 * length) {
  const from = (start, count) => Array.from({ length: count }, (_, s) => start + positionOf(bch, s))
  return [...from(0, bits), ...from(8 * length, bch.eccBits)]
}

/** A copy with these positions flipped. */
export function flipped(bytes, positions) {
  const copy = Uint8Array.from(bytes)
  for (const position of positions) copy[position >> 3] ^= 1 << (position & 7)
  return copy
}

/** `count` different items, chosen by `seed`, ascending. */
export function pick(items, count, seed) {
  const chosen = new Set()
  for (let state = seed + 1; chosen.size < count; ) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    chosen.add(items[Math.floor((state / 2 ** 32) * items.length)])
  }
  return [...chosen].sort((a, b) => a - b)
}

/** The bytes as a string of 0 and 1, in the code's bit order. */
export const toDigits = (bch, bytes) =>
  Array.from({ length: 8 * bytes.length }, (_, s) => (bytes[s >> 3] >> (positionOf(bch, s) & 7)) & 1).join('')

/** The reverse, padded with zeros. */
export function fromDigits(bch, digits) {
  const ones = [...digits].flatMap((digit, s) => (digit === '1' ? positionOf(bch, s) : []))
  return flipped(new Uint8Array(Math.ceil(digits.length / 8)), ones)
}

export const range = (length, start = 0) => Array.from({ length }, (_, i) => start + i)

export const xor = (a, b) => a.map((byte, i) => byte ^ b[i])
