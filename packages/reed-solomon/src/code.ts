import { createFieldTables, type FieldTables } from '@x/galois'
import { checkInteger, checkObject, rejectArgument } from '@x/guards'
import type { Alphabet } from './symbols.ts'

/** Chooses a code. Its roots are `generator ** ((firstRoot + i) * rootStep)`, for each i below `parity`. */
export interface ReedSolomonOptions {
  /** Parity symbols in a block, 1 to 2^symbolBits − 2. Two mend an error, one mends an erasure. */
  parity: number
  /** Bits in a symbol, 2 to 16. A block holds at most 2^symbolBits − 1 symbols. Default 8. */
  symbolBits?: number
  /** The field's polynomial, not the code's: bit i is the coefficient of x^i. Default: ezpwd's, 0x11d for 8 bits. */
  polynomial?: number
  /** The field element whose powers are the roots. It must generate the field. Default 2. */
  generator?: number
  /** An exponent: libfec's `fcr`. Default 0. */
  firstRoot?: number
  /** An exponent coprime to 2^symbolBits − 1: libfec's `prim`. Default 1. */
  rootStep?: number
  /** Whether data and parity are written in the dual basis of CCSDS. For 8 bits only. Default false. */
  dualBasis?: boolean
}

/** Checked options, as the stages of the codec need them. */
export interface Code extends Alphabet {
  field: FieldTables
  parity: number
  firstRoot: number
  rootStep: number
  /** The field's `expTable` and `logTable`, for symbols as the caller writes them. */
  expTable: Uint16Array
  logTable: Int32Array
}

/** An element in the dual basis, from the images of its bits that CCSDS gives. */
function toDual(element: number): number {
  return [0x7b, 0xaf, 0x99, 0xfa, 0x86, 0xec, 0xef, 0x8d].reduce(
    (dual, image, bit) => dual ^ (image * ((element >> bit) & 1)),
    0,
  )
}

/** Checks the options and fills in the defaults. */
export function readCode(options: ReedSolomonOptions): Code {
  checkObject('options', options)
  const { parity, symbolBits = 8, polynomial, generator, firstRoot = 0, rootStep = 1, dualBasis = false } = options
  checkInteger('symbolBits', symbolBits, 2, 16)
  const field = createFieldTables({ bits: symbolBits, polynomial, generator })
  const order = field.size - 1
  checkInteger('parity', parity, 1, order - 1)
  checkInteger('firstRoot', firstRoot, 0, order)
  checkInteger('rootStep', rootStep, 1, order)
  for (let i = 1; i < order; i++) {
    if (!((i * rootStep) % order)) rejectArgument(RangeError, 'rootStep', `coprime to ${order}`, rootStep)
  }

  let { expTable, logTable } = field
  if (dualBasis !== !!dualBasis) rejectArgument(TypeError, 'dualBasis', 'a boolean', dualBasis)
  if (dualBasis) {
    checkInteger('symbolBits with dualBasis', symbolBits, 8, 8)
    // Addition is XOR in any basis, so other tables are all that it takes, and no block is ever converted.
    expTable = expTable.map(toDual)
    logTable = logTable.map((_, symbol) => expTable.indexOf(symbol))
  }
  return {
    field,
    order,
    parity,
    firstRoot,
    rootStep,
    expTable,
    logTable,
    Symbols: order > 255 ? Uint16Array : Uint8Array,
  }
}
