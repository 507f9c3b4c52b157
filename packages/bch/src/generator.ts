// The generator polynomial of a binary BCH code is the product of the different minimal polynomials of a^1 to a^2t
// (Bose and Ray-Chaudhuri, "On a class of error correcting binary group codes").
import type { FieldTables } from '@x/galois'
import { cosetLedBy } from './cosets.ts'

/** The coefficients, highest power first, of the product of (x + a^e) over `exponents`. For a coset they are 0 or 1. */
function polynomialWithRoots({ expTable, logTable }: FieldTables, exponents: number[]): number[] {
  const product = [1]
  for (const exponent of exponents) {
    product.push(0)
    for (let i = product.length - 1; i > 0; i--) product[i] ^= expTable[logTable[product[i - 1]] + exponent]
  }
  return product
}

/** The primitive polynomial with the root a^`exponent`, which must be one of `primitiveExponents`. */
export function primitivePolynomial(field: FieldTables, exponent: number): number {
  return polynomialWithRoots(field, cosetLedBy(exponent, field.size - 1)).reduce((bits, bit) => (bits << 1) | bit)
}

/** The generator polynomial of the code that corrects `t` errors. Bit i is the coefficient of x^i. */
export function generatorOf(field: FieldTables, t: number): bigint {
  let generator = 1n
  for (let exponent = 1; exponent < 2 * t; exponent += 2) {
    const minimal = polynomialWithRoots(field, cosetLedBy(exponent, field.size - 1))
    generator = minimal.reduce((product, bit) => (product << 1n) ^ (bit ? generator : 0n), 0n)
  }
  return generator
}

/** The degree of a binary polynomial. */
export function degreeOf(polynomial: number | bigint): number {
  return polynomial.toString(2).length - 1
}
