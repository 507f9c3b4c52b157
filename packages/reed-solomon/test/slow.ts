import fc from 'fast-check'
import { ezpwd } from '../src/index.ts'

function multiply(a, b, { polynomial, symbolBits }) {
  let product = 0
  for (let bit = symbolBits - 1; bit >= 0; bit--) {
    product = (product << 1) ^ (polynomial * (product >> (symbolBits - 1))) ^ (a * ((b >> bit) & 1))
  }
  return product
}

function power(a, n, code) {
  return n ? multiply(power(multiply(a, a, code), Math.floor(n / 2), code), n % 2 ? a : 1, code) : 1
}

const mapBits = (images) => (byte) => images.reduce((sum, image, bit) => ((byte >> bit) & 1 ? sum ^ image : sum), 0)
const toDual = mapBits([0x7b, 0xaf, 0x99, 0xfa, 0x86, 0xec, 0xef, 0x8d])
const fromDual = mapBits([0xcc, 0xac, 0x79, 0xf0, 0xfd, 0x2e, 0x42, 0xc5])

/** An encoder straight from the definition, with no tables. It gives data then parity, as a plain array. */
export function slowEncoder(code) {
  let generator = [1]
  for (let i = 0; i < code.parity; i++) {
    const root = power(code.generator ?? 2, (code.firstRoot + i) * code.rootStep, code)
    generator = [...generator, 0].map((term, j, terms) => term ^ multiply(terms[j - 1] ?? 0, root, code))
  }
  return (data) => {
    const rest = [...(code.dualBasis ? data.map(fromDual) : data), ...Array(code.parity).fill(0)]
    for (let i = 0; i < data.length; i++) {
      const quotient = rest[i]
      for (const [j, term] of generator.entries()) rest[i + j] ^= multiply(quotient, term, code)
    }
    const parity = rest.slice(data.length)
    return [...data, ...(code.dualBasis ? parity.map(toDual) : parity)]
  }
}

/** Every codeword with so many data symbols. */
export function allCodewords(code, dataLength) {
  const encode = slowEncoder(code)
  const size = 2 ** code.symbolBits
  return Array.from({ length: size ** dataLength }, (_, n) =>
    encode(Array.from({ length: dataLength }, (_, i) => Math.floor(n / size ** i) % size)),
  )
}

/** What `decode` must answer, found by trying every codeword. */
export function slowDecode(codewords, word, parity, erasures, maxErrors) {
  const erased = new Set(erasures)
  if (erased.size > parity) return { ok: false, reason: 'too-many-erasures' }
  const counted = [...word.keys()].filter((i) => !erased.has(i))
  const limit = Math.min(maxErrors, (parity - erased.size) >> 1)
  for (const codeword of codewords) {
    let errors = 0
    for (let i = 0; i < counted.length && errors <= limit; i++) if (word[counted[i]] !== codeword[counted[i]]) errors++
    if (errors > limit) continue
    const corrected = [...word.keys()].filter((i) => word[i] !== codeword[i])
    const data = Uint8Array.from(codeword.slice(0, -parity))
    return { ok: true, data, corrected, spare: parity - 2 * errors - erased.size }
  }
  return { ok: false, reason: 'too-damaged' }
}

/** A repeatable source of integers below a limit. Unlike xorshift it is not linear over GF(2). */
export function seededBelow(seed) {
  let state = (Math.abs(seed) % 2147483646) + 1
  return (limit) => {
    state = (state * 48271) % 2147483647
    return state % limit
  }
}

/** `count` different positions below `length`. */
export function distinct(below, count, length) {
  const chosen = new Set()
  while (chosen.size < count) chosen.add(below(length))
  return [...chosen]
}

/** `length` symbols in the array that suits them. */
export function randomSymbols(below, length, symbolBits) {
  return (symbolBits > 8 ? Uint16Array : Uint8Array).from({ length }, () => below(2 ** symbolBits))
}

const gcd = (a, b) => (b ? gcd(b, a % b) : a)

/** The most symbols that a block of `code` can have. */
export function longestBlock({ symbolBits, rootStep }) {
  return (2 ** symbolBits - 1) / gcd(rootStep, 2 ** symbolBits - 1)
}

/** Any code with up to `maxParity` parity symbols, bytes being the likeliest. */
export function anyCode(maxParity) {
  return fc
    .oneof(fc.constant(8), fc.integer({ min: 2, max: 16 }))
    .chain((symbolBits) => fc.tuple(fc.constant(symbolBits), fc.integer({ min: 1, max: 2 ** symbolBits - 2 })))
    .chain(([symbolBits, rootStep]) =>
      fc.record({
        symbolBits: fc.constant(symbolBits),
        polynomial: fc.constant(ezpwd(symbolBits).polynomial),
        generator: fc.constantFrom(2, symbolBits > 2 ? 4 : 3),
        parity: fc.integer({ min: 1, max: Math.min(maxParity, longestBlock({ symbolBits, rootStep }) - 1) }),
        firstRoot: fc.nat(2 ** symbolBits - 1),
        rootStep: fc.constant(rootStep),
        dualBasis: symbolBits === 8 ? fc.boolean() : fc.constant(false),
      }),
    )
}
