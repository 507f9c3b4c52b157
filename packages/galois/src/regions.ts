import { checkByteArrays, checkBytes, checkInteger, checkLength, refuse } from '@x/guards'
import { regionKernel } from '#engine/regions'
import type { Engine } from './engine.ts'
import type { Field } from './field.ts'
import { type Matrix, readMatrix } from './matrix.ts'

/**
 * A matrix made ready to multiply regions: byte arrays of one length, any length. Byte t of output i is the sum over
 * j of `matrix[i][j]` times byte t of input j. No method checks that outputs do not overlap inputs or each other.
 */
export interface RegionMultiplier {
  readonly engine: Engine
  /** One new region for each row, from one input for each column. Changes nothing. */
  multiply(inputs: readonly Uint8Array[]): Uint8Array<ArrayBuffer>[]
  /** The same, overwriting and returning `out`. */
  multiply<Out extends readonly Uint8Array[]>(inputs: readonly Uint8Array[], out: Out): Out
  /** Adds the product to `targets`, one for each row, changing them. */
  multiplyAddInPlace(targets: readonly Uint8Array[], inputs: readonly Uint8Array[]): void
}

const MAX_MATRIX_SIDE = 256

function checkByteField(field: Field): void {
  if (field.bits !== 8) refuse(RangeError, 'field.bits', '8 for regions of bytes', field.bits)
}

/**
 * Prepares a matrix of up to 256 by 256 over an 8-bit field for multiplying regions. The matrix is copied. Keep the
 * result for as long as the matrix serves: building its tables costs as much as a few hundred bytes of each region.
 */
export function createRegionMultiplier(field: Field, matrix: Matrix): RegionMultiplier {
  checkByteField(field)
  const entries = readMatrix(field, 'matrix', matrix)
  const rows = entries.length
  checkInteger('matrix.length', rows, 1, MAX_MATRIX_SIDE)
  const columns = entries[0].length
  checkInteger('matrix[0].length', columns, 1, MAX_MATRIX_SIDE)
  const { engine, prepare } = regionKernel()
  const product = prepare(field, entries)
  return {
    engine,
    multiply(inputs: readonly Uint8Array[], out?: readonly Uint8Array[]): Uint8Array<ArrayBuffer>[] {
      const length = checkByteArrays('inputs', inputs, columns)
      if (out !== undefined) checkByteArrays('out', out, rows, length)
      const outputs = out ?? entries.map(() => new Uint8Array(length))
      product(inputs, outputs, length, false)
      return outputs as Uint8Array<ArrayBuffer>[]
    },
    multiplyAddInPlace(targets: readonly Uint8Array[], inputs: readonly Uint8Array[]): void {
      const length = checkByteArrays('inputs', inputs, columns)
      checkByteArrays('targets', targets, rows, length)
      product(inputs, targets, length, true)
    },
  }
}

/**
 * Adds `factor` times each byte of `source` to the same byte of `target`, changing `target`. The field has 8 bits.
 * Does not check that the two do not overlap in part; they may be the same array.
 */
export function multiplyAddInPlace(field: Field, target: Uint8Array, source: Uint8Array, factor: number): void {
  checkByteField(field)
  checkBytes('target', target)
  checkBytes('source', source)
  checkLength('source', source, target.length)
  checkInteger('factor', factor, 0, 255)
  regionKernel().prepare(field, [[factor]])([source], [target], target.length, true)
}

/** The engine that multiplies regions here. The first call compiles the kernel, where there is one. */
export function activeEngine(): Engine {
  return regionKernel().engine
}
