import { createFieldTables, type FieldTables } from '@x/galois'
import { checkInteger, checkObject, checkType, isBytes, rejectArgument } from '@x/guards'
import { newConjugates } from './generator.ts'

/** Chooses a code, by `m` and `t` as the Linux kernel does or by its textbook name (`n`, `k`, `t`). */
export type BchOptions = {
  /** The most flipped bits that can be corrected. */
  t: number
  /** A primitive polynomial of degree m; bit i is the coefficient of x^i. Default, or 0: the kernel's. */
  polynomial?: number
  /** Takes the bits of each byte from the lowest, in data and ecc. Default false. */
  swapBits?: boolean
} & (
  | {
      /** 5 to 15. Data and ecc together have at most 2^m − 1 bits, and `m * t` must be less than that. */
      m: number
      n?: undefined
      k?: undefined
    }
  | {
      /** The bits in a full codeword: 2^m − 1, from 31 to 32767. */
      n: number
      /** The data bits in a full codeword. */
      k: number
      m?: undefined
    }
)

/** By `m − 5`, without the x^m term: the kernel's polynomials. */
const DEFAULT_LOW_TERMS = [0x5, 0x3, 0x3, 0x1d, 0x11, 0x9, 0x5, 0x53, 0x1b, 0x2b, 0x3]

/** The m of a textbook code. Throws, naming its neighbours, if there is no such code. */
function fieldBitsOf(n: number, k: number, t: number): number {
  checkInteger('n', n, 31, 32767)
  checkInteger('k', k, 1, n)
  checkInteger('t', t, 1, n)
  const m = Math.round(Math.log2(n))
  const length = (1 << m) - 1
  // By t − 1. Where several t share a k, textbooks name the last.
  const ks: number[] = []
  for (let first = 1, left = length; first < length; first += 2) {
    left -= newConjugates(first, length).length
    ks.push(left)
  }
  if (n === length && k === ks[t - 1]) return m
  const wanted = length - n + k
  const nearest = new Set([ks[t - 1], ks.filter((other) => other >= wanted).pop(), ks.find((other) => other <= wanted)])
  const names = [...nearest].flatMap((other) => (other ? `BCH(${length}, ${other}, ${ks.lastIndexOf(other) + 1})` : []))
  throw new RangeError(`BCH(${n}, ${k}, ${t}) does not exist; nearest: ${names.join(', ')}`)
}

/** Refuses anything but an object, and also an ecc given in its place, which would otherwise be ignored. */
export function checkEccOptions(options: unknown): void {
  checkObject('options', options)
  if (isBytes(options)) rejectArgument(TypeError, 'options', 'an object such as { out }', options)
}

/** Checks the options and fills in their defaults. */
export function readOptions(options: BchOptions): { field: FieldTables; t: number; swapBits: boolean } {
  checkObject('options', options)
  const { n, k, t, polynomial = 0, swapBits = false } = options
  const named = (n ?? k) !== undefined
  const bits = named ? fieldBitsOf(n as number, k as number, t) : options.m
  const { m = bits } = options
  checkInteger('m', m, named ? (bits as number) : 5, named ? (bits as number) : 15)
  // At m = 5, t = 6 keeps m·t below 31 but leaves no room for a byte of data.
  if (!named) checkInteger('t', t, 1, m > 5 ? Math.floor(((1 << m) - 2) / m) : 5)
  checkType('swapBits', swapBits, 'boolean')
  const field = createFieldTables({
    bits: m,
    polynomial: polynomial === 0 ? (1 << m) | DEFAULT_LOW_TERMS[m - 5] : polynomial,
  })
  return { field, t, swapBits }
}
