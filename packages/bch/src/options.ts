import type { FieldTables } from '@x/galois'
import { checkInteger, checkOptions, checkType, type ForeignOptions } from '@x/guards'
import { MAX_M, MIN_M } from './cosets.ts'
import { fieldOf } from './field.ts'
import { codeOfGenerator } from './from-generator.ts'
import { degreeOf } from './generator.ts'
import { fieldBitsOf } from './named-code.ts'

/** Chooses a code, by `m` and `t` as the Linux kernel does, or by the name BCH(`n`, `k`, `t`) that standards use. */
export type BchOptions = {
  /** The most flipped bits that can be corrected. */
  t: number
  /**
   * The field's primitive polynomial, of degree m; bit i is the coefficient of x^i. This is not the code's generator
   * polynomial. The default, which 0 also selects, is the Linux kernel's.
   */
  polynomial?: number
  /** Reads the bits of each byte from the lowest, in data and ECC. Default false. */
  swapBits?: boolean
  /** Swaps the two halves of each byte before reading its bits, as Marvell's NAND controllers do. Default false. */
  swapNibbles?: boolean
} & (
  | {
      /** 3 to 16. Data and ECC together have at most 2^m − 1 bits, and `m * t` must be less than that. */
      m: number
      n?: undefined
      k?: undefined
    }
  | {
      /** The bits in a codeword, up to 65,535. A shortened code has fewer than 2^m − 1. */
      n: number
      /** The data bits in a codeword. */
      k: number
      m?: undefined
    }
)

/** Chooses a code by one of its polynomials. What is left out follows from it, and what is given must agree with it. */
export type BchPolynomialOptions = {
  m?: number
  n?: number
  k?: number
  swapBits?: boolean
  swapNibbles?: boolean
} & (
  | {
      /** The field's primitive polynomial, whose degree is m. Bit i is the coefficient of x^i. */
      polynomial: number
      t: number
    }
  | {
      /** The code's generator polynomial, of degree n − k, as standards print it. Bit i is the coefficient of x^i. */
      generator: number | bigint
      polynomial?: number
      t?: number
    }
)

/** Every option that chooses a code, before it is checked. */
export interface CodeOptions {
  m?: number
  n?: number
  k?: number
  t?: number
  polynomial?: number
  generator?: number | bigint
  swapBits?: boolean
  swapNibbles?: boolean
}

/** A code's options, checked and with their defaults. */
export interface CodeParameters {
  field: FieldTables
  n: number
  t: number
  swapBits: boolean
  swapNibbles: boolean
}

/** The names in the Linux kernel's library and in python-bchlib. */
const KERNEL_NAMES: ForeignOptions = {
  prim_poly: 'polynomial',
  swap_bits: 'swapBits',
  ecc_bits: 't',
  ecc_bytes: 't',
}

/** Rejects what is not an object of our options. `poly` is harmless beside `polynomial`, and misleading without it. */
export function checkCodeOptions(options: CodeOptions, usage: string): void {
  checkOptions(options, usage, KERNEL_NAMES)
  if (options.polynomial === undefined) checkOptions(options, usage, { poly: 'polynomial' })
}

/** The highest t that goes with an m. The kernel's limit, m·t < 2^m − 1, admits a t of 6 at m = 5, but no byte fits. */
export function maxStrengthOf(m: number): number {
  return m === 5 ? 5 : Math.floor((2 ** m - 2) / m)
}

/** The m of a code that is not named by n and k. A polynomial of too high a degree is left for `fieldOf` to reject. */
function unnamedFieldBits({
  polynomial,
  m = polynomial && Math.min(degreeOf(polynomial), MAX_M),
  t,
}: CodeOptions): number {
  checkInteger('m', m, MIN_M, MAX_M)
  checkInteger('t', t, 1, maxStrengthOf(m))
  return m
}

/** Checks the options and fills in their defaults. */
export function readOptions(options: CodeOptions): CodeParameters {
  checkCodeOptions(options, 'createBch({ m, t })')
  const { generator, polynomial: given = 0, swapBits = false, swapNibbles = false } = options
  checkType('swapBits', swapBits, 'boolean')
  checkType('swapNibbles', swapNibbles, 'boolean')
  // A bigint is most likely a long generator, which `fieldOf` says.
  if (typeof given !== 'bigint') checkInteger('polynomial', given, 0, Number.POSITIVE_INFINITY)
  const { n, k, t, polynomial } = generator === undefined ? options : codeOfGenerator(generator, options)
  const m = (n ?? k) === undefined ? unnamedFieldBits(options) : fieldBitsOf(n, k, t)
  checkInteger('m', options.m ?? m, m, m)
  return { field: fieldOf(m, polynomial), n: n ?? 2 ** m - 1, t: t as number, swapBits, swapNibbles }
}
