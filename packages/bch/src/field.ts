import { buildFieldTables, type FieldTables } from '@x/galois'
import { MIN_M } from './cosets.ts'
import { degreeOf } from './generator.ts'

/** By m, from 3. Those from 5 to 15 are the Linux kernel's, that of 4 is QR's, and that of 16 is DVB-S2's. */
const DEFAULT_POLYNOMIALS = [
  0xb, 0x13, 0x25, 0x43, 0x83, 0x11d, 0x211, 0x409, 0x805, 0x1053, 0x201b, 0x402b, 0x8003, 0x1002d,
]

/** GF(2^m) with this polynomial, or null unless that is a primitive one of degree m. Does not check m. */
export function tryField(m: number, polynomial: number): FieldTables | null {
  try {
    return degreeOf(polynomial) === m ? buildFieldTables(m, Number(polynomial), 2) : null
  } catch {
    return null
  }
}

/** GF(2^m) with this polynomial, or the default one. A wrong one is most often the generator, which standards print. */
export function fieldOf(m: number, polynomial: number = 0): FieldTables {
  const field = tryField(m, polynomial || DEFAULT_POLYNOMIALS[m - MIN_M])
  if (field) return field
  throw new RangeError(
    `polynomial 0x${polynomial.toString(16)} is not a primitive polynomial of degree ${m}; ` +
      "if it is the code's generator polynomial, pass it as generator",
  )
}
