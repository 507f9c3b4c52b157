import { checkInteger, checkObject, rejectArgument } from '@x/guards'
import { remember } from '@x/support/cache'

/** Chooses a field. */
export interface FieldOptions {
  /** The m of GF(2^m), 2 to 16. */
  bits: number
  /** An irreducible polynomial of degree `bits`; bit i is the coefficient of x^i. Default: a primitive one. */
  polynomial?: number
  /** An element whose powers are all the non-zero elements: the base of `exp` and `log`. Default 2. */
  generator?: number
}

/** GF(2^bits) without its methods: all that a decoder's loops need. Elements are the integers below `size`. */
export interface FieldTables {
  readonly bits: number
  /** The number of elements, 2^bits. */
  readonly size: number
  readonly polynomial: number
  readonly generator: number
  /**
   * For hot loops: `expTable[logTable[a] + logTable[b]]` is a·b with no branch, even where a or b is 0.
   * Holds two periods of the generator's powers, then zeros up to index 4·(size − 1). Shared: never write to it.
   */
  readonly expTable: Uint16Array
  /** Logarithms. `logTable[0]` is 2·(size − 1), where the zeros of `expTable` begin. Shared: never write to it. */
  readonly logTable: Int32Array
}

/** GF(2^bits). Every method throws on a number that is not an element, and changes nothing. */
export interface Field extends FieldTables {
  /** a + b, which is also a − b. */
  add(a: number, b: number): number
  /** a · b. */
  mul(a: number, b: number): number
  /** a / b. Throws a `RangeError` if b is 0. */
  div(a: number, b: number): number
  /** 1 / a. Throws a `RangeError` if a is 0. */
  inv(a: number): number
  /** a to the power of any safe integer n; 0^0 is 1. Throws a `RangeError` for a negative power of 0. */
  pow(a: number, n: number): number
  /** The generator to the power of any safe integer n. */
  exp(n: number): number
  /** The n below `size − 1` with `exp(n)` = a. Throws a `RangeError` if a is 0. */
  log(a: number): number
}

const MAX_CACHED_FIELDS = 32
const fields = /* @__PURE__ */ new Map<number, Field>()

/**
 * The field GF(2^bits). Equal options give the same frozen object, so its tables are shared (the 32 fields used last
 * are kept). Throws a `RangeError` for a reducible polynomial, or a generator that does not generate the field.
 */
export function createField(options: FieldOptions): Field {
  checkObject('options', options)
  const { bits, polynomial = defaultPolynomial(bits), generator = 2 } = options
  checkFieldOptions(bits, polynomial, generator)
  return remember(fields, MAX_CACHED_FIELDS, polynomial * 65536 + generator, () => {
    for (let factor = 2; factor < 2 << (bits >> 1); factor++) {
      if (!mulModulo(1, polynomial, factor)) {
        throw new RangeError(`polynomial 0x${polynomial.toString(16)} is reducible; it must be irreducible`)
      }
    }
    return withMethods(createFieldTables({ bits, polynomial, generator }))
  })
}

/**
 * New tables for GF(2^bits), with no methods and no cache, for a codec that must bundle small. Throws a `RangeError`
 * if the generator does not generate a field, without telling whether the polynomial is reducible.
 */
export function createFieldTables(options: FieldOptions): FieldTables {
  const { bits, polynomial = defaultPolynomial(bits), generator = 2 } = options
  checkFieldOptions(bits, polynomial, generator)
  const size = 1 << bits
  const order = size - 1
  const expTable = new Uint16Array(4 * order + 1)
  const logTable = new Int32Array(size)
  logTable[0] = 2 * order
  for (let n = 0, power = 1; n < order; ) {
    expTable[n] = expTable[n + order] = power
    logTable[power] = n++
    power = mulModulo(power, generator, polynomial)
    if ((power === 1) !== (n === order)) {
      throw new RangeError(
        `generator ${generator} does not generate the field of polynomial 0x${polynomial.toString(16)}`,
      )
    }
  }
  return { bits, size, polynomial, generator, expTable, logTable }
}

/** The primitive polynomial that ezpwd uses: x^bits, and its lower terms. */
function defaultPolynomial(bits: number): number {
  return (1 << bits) | [0x3, 0x3, 0x3, 0x5, 0x3, 0x9, 0x1d, 0x11, 0x9, 0x5, 0x53, 0x1b, 0x443, 0x3, 0x100b][bits - 2]
}

function checkFieldOptions(bits: number, polynomial: number, generator: number): void {
  checkInteger('bits', bits, 2, 16)
  checkInteger('polynomial', polynomial, 1 << bits, (2 << bits) - 1)
  checkInteger('generator', generator, 1, (1 << bits) - 1)
}

/** a·b modulo `modulus`, as polynomials over GF(2). `a` must be of lower degree than the modulus. */
function mulModulo(a: number, b: number, modulus: number): number {
  const twiceTheRest = b > 1 ? 2 * mulModulo(a, b >> 1, modulus) : 0
  return Math.min(twiceTheRest, twiceTheRest ^ modulus) ^ (a * (b & 1))
}

function withMethods(tables: FieldTables): Field {
  const { expTable, logTable } = tables
  const order = tables.size - 1
  const logOf = (name: string, element: number, min: number): number => {
    checkInteger(name, element, min, order)
    return logTable[element]
  }
  const reduced = (n: number): number => {
    if (!Number.isSafeInteger(n)) rejectArgument(typeof n === 'number' ? RangeError : TypeError, 'n', 'an integer', n)
    return ((n % order) + order) % order
  }
  return Object.freeze({
    ...tables,
    add: (a: number, b: number): number => expTable[logOf('a', a, 0)] ^ expTable[logOf('b', b, 0)],
    mul: (a: number, b: number): number => expTable[logOf('a', a, 0) + logOf('b', b, 0)],
    div: (a: number, b: number): number => expTable[logOf('a', a, 0) + order - logOf('b', b, 1)],
    inv: (a: number): number => expTable[order - logOf('a', a, 1)],
    pow(a: number, n: number): number {
      const exponent = (reduced(n) * logOf('a', a, n < 0 ? 1 : 0)) % order
      return a || !n ? expTable[exponent] : 0
    },
    exp: (n: number): number => expTable[reduced(n)],
    log: (a: number): number => logOf('a', a, 1),
  })
}
