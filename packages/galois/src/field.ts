// The finite field GF(2^m). An element is a polynomial over GF(2), held as the bits of an integer. Addition is XOR, and
// multiplication adds logarithms. See Lin and Costello, "Error Control Coding", chapter 2.
import { checkInteger, checkOptions, type ForeignOptions, rejectArgument } from '@x/guards'
import { remember } from '@x/support/cache'

/** Chooses a field. */
export interface FieldOptions {
  /** The number of bits in an element, from 2 to 16. It is the m of GF(2^m). */
  bits: number
  /** An irreducible polynomial of degree `bits`, where bit i is the coefficient of x^i. Default: 0x11d for 8 bits. */
  polynomial?: number
  /** An element whose powers are all the non-zero elements. It is the base of `exp` and `log`. Default: 2. */
  generator?: number
}

/** A field's tables, without its methods. The field's elements are the integers below `size`. */
export interface FieldTables {
  readonly bits: number
  /** The number of elements, 2^bits. */
  readonly size: number
  readonly polynomial: number
  readonly generator: number
  /**
   * For hot loops: `expTable[logTable[a] + logTable[b]]` is a·b with no branch, even where a or b is 0.
   * It holds the generator's powers twice, and then zeros up to index 4·(size − 1). It is shared, so never write to it.
   */
  readonly expTable: Uint16Array
  /** Each element's logarithm. `logTable[0]` is 2·(size − 1), where the zeros of `expTable` begin. Never write to it. */
  readonly logTable: Int32Array
}

/** The finite field GF(2^bits). Every method throws if it is given a number that is not an element. */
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

/** The primitive polynomials that ezpwd uses for 2 to 16 bits, each without its highest term. */
const DEFAULT_LOWER_TERMS = [0x3, 0x3, 0x3, 0x5, 0x3, 0x9, 0x1d, 0x11, 0x9, 0x5, 0x53, 0x1b, 0x443, 0x3, 0x100b]

/** What libfec, reedsolo and Linux call these options. */
const FOREIGN_OPTIONS: ForeignOptions = {
  c_exp: 'bits',
  symsize: 'bits',
  gfpoly: 'polynomial',
  prim: 'polynomial',
  prim_poly: 'polynomial',
}

const MAX_CACHED_FIELDS = 32
const fields = /* @__PURE__ */ new Map<number, Field>()

/**
 * Creates the finite field GF(2^bits), in which the integers below 2^bits can be added, multiplied and divided. Equal
 * options give the same frozen object, as long as it is among the 32 fields that were used last.
 *
 * @param options The number of `bits` in an element, and optionally the `polynomial` and the `generator`.
 * @throws `RangeError` if an option is out of range, the polynomial is reducible, or the generator does not generate
 * the field. `TypeError` if an option has the wrong type, or has another library's name, such as `prim`.
 * @example
 * ```ts
 * import { createField } from '@x/galois'
 *
 * const field = createField({ bits: 8 })
 * field.add(5, 3) // => 6
 * field.mul(0x80, 2) // => 0x1d
 * field.div(0x1d, 2) // => 0x80
 * ```
 */
export function createField(options: FieldOptions): Field {
  const { bits, polynomial, generator } = readFieldOptions(options)
  function buildField(): Field {
    checkIrreducible(polynomial)
    return withMethods(buildFieldTables(bits, polynomial, generator))
  }
  return remember(fields, MAX_CACHED_FIELDS, polynomial * 2 ** 16 + generator, buildField)
}

/**
 * Creates the tables of GF(2^bits) without the methods or the cache of `createField`, which makes a smaller bundle.
 *
 * @param options The same as for `createField`.
 * @throws The same errors as `createField`, but it reports a reducible polynomial as a generator that does not work.
 * @category Low level
 * @example
 * ```ts
 * import { createFieldTables } from '@x/galois'
 *
 * const { expTable, logTable } = createFieldTables({ bits: 8 })
 * expTable[logTable[0x80] + logTable[2]] // => 0x1d
 * ```
 */
export function createFieldTables(options: FieldOptions): FieldTables {
  const { bits, polynomial, generator } = readFieldOptions(options)
  return buildFieldTables(bits, polynomial, generator)
}

function readFieldOptions(options: FieldOptions): Required<FieldOptions> {
  checkOptions(options, 'createField({ bits, polynomial })', FOREIGN_OPTIONS)
  const { bits, generator = 2 } = options
  checkInteger('bits', bits, 2, 16)
  const { polynomial = defaultPolynomial(bits) } = options
  checkInteger('polynomial', polynomial, 1 << bits, (2 << bits) - 1)
  checkInteger('generator', generator, 1, (1 << bits) - 1)
  return { bits, polynomial, generator }
}

function defaultPolynomial(bits: number): number {
  return (1 << bits) | DEFAULT_LOWER_TERMS[bits - 2]
}

function degreeOf(polynomial: number): number {
  return 31 - Math.clz32(polynomial)
}

/** Trial division over GF(2). A reducible polynomial has a factor of at most half its degree. */
function checkIrreducible(polynomial: number): void {
  for (let factor = 2; 2 * degreeOf(factor) <= degreeOf(polynomial); factor++) {
    let rest = polynomial
    while (degreeOf(rest) >= degreeOf(factor)) rest ^= factor << (degreeOf(rest) - degreeOf(factor))
    if (!rest) throw new RangeError(`polynomial 0x${polynomial.toString(16)} is reducible; it must be irreducible`)
  }
}

/** a·b modulo a polynomial of degree `bits`, by shifting and adding. Multiplying by a bit avoids a branch. */
function multiplyModulo(a: number, b: number, polynomial: number, bits: number): number {
  let product = 0
  for (; b; b >>= 1) {
    product ^= a * (b & 1)
    a <<= 1
    a ^= polynomial * (a >> bits)
  }
  return product
}

/**
 * `createFieldTables` for a codec that has checked the ranges of its own options. It checks only that the generator
 * generates a field, and throws a `RangeError` if not.
 *
 * @category Low level
 */
export function buildFieldTables(
  bits: number,
  polynomial: number = defaultPolynomial(bits),
  generator: number = 2,
): FieldTables {
  const size = 1 << bits
  const order = size - 1
  const expTable = new Uint16Array(4 * order + 1)
  const logTable = new Int32Array(size)
  logTable[0] = 2 * order
  for (let n = 0, power = 1; n < order; n++) {
    expTable[n] = expTable[n + order] = power
    logTable[power] = n
    power = multiplyModulo(power, generator, polynomial, bits)
    // The powers of a generator come back to 1 at the last step, and no sooner.
    if ((power === 1) !== (n === order - 1)) {
      throw new RangeError(
        `generator ${generator} does not generate the field of polynomial 0x${polynomial.toString(16)}`,
      )
    }
  }
  return { bits, size, polynomial, generator, expTable, logTable }
}

function withMethods(tables: FieldTables): Field {
  const { expTable, logTable } = tables
  const order = tables.size - 1
  /** The logarithm of an argument, which may be 0 only if `min` is. */
  const logOf = (name: string, element: number, min: number): number => {
    checkInteger(name, element, min, order)
    return logTable[element]
  }
  const reduceExponent = (n: number): number => {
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
      const exponent = (reduceExponent(n) * logOf('a', a, n < 0 ? 1 : 0)) % order
      return a === 0 && n > 0 ? 0 : expTable[exponent]
    },
    exp: (n: number): number => expTable[reduceExponent(n)],
    log: (a: number): number => logOf('a', a, 1),
  })
}
