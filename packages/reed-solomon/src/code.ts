// The parameters of a code. See Reed and Solomon, "Polynomial Codes over Certain Finite Fields" (1960).
import { buildFieldTables, type FieldTables } from '@x/galois'
import { checkInteger, checkOptions, rejectArgument } from '@x/guards'
import { FOREIGN_OPTIONS } from './other-libraries.ts'
import type { Alphabet } from './symbols.ts'

/**
 * Chooses a code. Only `parity` is needed, unless you must match another system. The roots of the code's generator
 * polynomial are `generator ** ((firstRoot + i) * rootStep)`, for each i below `parity`.
 */
export interface ReedSolomonOptions {
  /** The number of parity symbols in a block, from 1 to `maxBlockLength` − 1. An error uses two, and an erasure one. */
  parity: number
  /** The number of bits in a symbol, from 2 to 16. A block holds at most 2^symbolBits − 1 symbols. Default: 8. */
  symbolBits?: number
  /**
   * The polynomial that defines the field, where bit i is the coefficient of x^i. It is not the code's generator
   * polynomial. Default: the one that ezpwd uses, which is 0x11d for 8 bits.
   */
  polynomial?: number
  /** The field element whose powers are the roots. It must generate the field. Default: 2. */
  generator?: number
  /** The exponent of the first root, which libfec and reedsolo call `fcr`. Default: 0. */
  firstRoot?: number
  /**
   * The step between the roots' exponents, which libfec calls `prim`. If it shares a factor with 2^symbolBits − 1, the
   * longest block is shorter by that factor. Default: 1.
   */
  rootStep?: number
  /** Whether data and parity are written in the dual basis that CCSDS uses. Needs 8-bit symbols. Default: false. */
  dualBasis?: boolean
}

/** Checked options, as the stages of the codec need them. */
export interface Code extends Alphabet {
  /** Its tables are in the basis that the caller's symbols use, so the element 1 is `expTable[0]`. */
  field: FieldTables
  parity: number
  firstRoot: number
  rootStep: number
  /** The symbol at x^p has the location exp(p · rootStep), and those repeat after this many. */
  maxBlockLength: number
}

/** Each bit of a conventional symbol in the dual basis, from CCSDS 131.0-B, "TM Synchronization and Channel Coding". */
const DUAL_OF_BIT = [0x7b, 0xaf, 0x99, 0xfa, 0x86, 0xec, 0xef, 0x8d]

/** Checks the options and fills in the defaults. */
export function readCode(options: ReedSolomonOptions): Code {
  checkOptions(options, 'createReedSolomon({ parity })', FOREIGN_OPTIONS)
  const { parity, symbolBits = 8, polynomial, generator = 2, firstRoot = 0, rootStep = 1, dualBasis = false } = options
  checkInteger('symbolBits', symbolBits, 2, 16)
  const order = 2 ** symbolBits - 1
  if (polynomial !== undefined) checkInteger('polynomial', polynomial, order + 1, 2 * order + 1)
  checkInteger('generator', generator, 1, order)
  checkInteger('firstRoot', firstRoot, 0, order)
  checkInteger('rootStep', rootStep, 1, order - 1)
  let maxBlockLength = 1
  while ((maxBlockLength * rootStep) % order) maxBlockLength++
  checkInteger(maxBlockLength < order ? 'parity with rootStep' : 'parity', parity, 1, maxBlockLength - 1)
  if (typeof dualBasis !== 'boolean') rejectArgument(TypeError, 'dualBasis', 'a boolean', dualBasis)

  const field = buildFieldTables(symbolBits, polynomial, generator)
  if (dualBasis) {
    checkInteger('symbolBits with dualBasis', symbolBits, 8, 8)
    // Addition is XOR in any basis, so only the tables differ, and no block is ever converted.
    const { expTable, logTable } = field
    expTable.set(
      expTable.map((element) => DUAL_OF_BIT.reduce((dual, image, bit) => dual ^ (image * ((element >> bit) & 1)), 0)),
    )
    logTable.set(logTable.map((_, symbol) => expTable.indexOf(symbol)))
  }
  return {
    field,
    order,
    parity,
    firstRoot,
    rootStep,
    maxBlockLength,
    SymbolArray: order > 0xff ? Uint16Array : Uint8Array,
  }
}
