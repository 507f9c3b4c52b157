import {
  checkByteArrays,
  checkBytes,
  checkInteger,
  checkLength,
  checkOutputsApart,
  readOut,
  rejectArgument,
} from '@x/guards'
import type { Engine, RegionMatrix } from './engine.ts'
import type { Field } from './field.ts'
import { type Matrix, readMatrix } from './matrix.ts'
import { activeEngine, multiplyRegions } from './region-memory.ts'

/**
 * A matrix that is ready to multiply regions, which are byte arrays of any one length. Byte t of output i is the sum
 * over j of `matrix[i][j]` times byte t of input j. An output may be the same array as an input. The methods throw a
 * `RangeError` if outputs overlap each other, or if one would overwrite a part of an input before it is read.
 */
export interface RegionMultiplier {
  readonly engine: Engine
  /** Returns one new region for each row, from one input for each column. Changes nothing. */
  multiply(inputs: readonly Uint8Array[]): Uint8Array<ArrayBuffer>[]
  /** The same, overwriting and returning the option `out`. */
  multiply<Out extends readonly Uint8Array[]>(inputs: readonly Uint8Array[], options: { out: Out }): Out
  /** The same, overwriting and returning `out`. */
  multiply<Out extends readonly Uint8Array[]>(inputs: readonly Uint8Array[], out: Out): Out
  /** Adds the product to `targets`, one for each row, changing them. */
  multiplyAddInPlace(targets: readonly Uint8Array[], inputs: readonly Uint8Array[]): void
}

const MAX_MATRIX_SIDE = 256

function checkByteField(field: Field): void {
  if (field.bits !== 8) rejectArgument(RangeError, 'field.bits', '8 for regions of bytes', field.bits)
}

/**
 * Prepares a matrix for multiplying whole byte arrays, which is the work of an erasure code. The matrix is copied.
 * Keep the result for as long as you use the matrix.
 * @param field An 8-bit field.
 * @param matrix From 1 to 256 rows of 1 to 256 elements.
 * @throws `RangeError` for another field or size, rows of unequal length, or an entry outside the field.
 * @example
 * ```ts
 * import { createField, createRegionMultiplier } from '@x/galois'
 *
 * const multiplier = createRegionMultiplier(createField({ bits: 8 }), [[1, 2]])
 * multiplier.multiply([Uint8Array.of(1, 1), Uint8Array.of(2, 3)]) // => [[5, 7]]
 * ```
 */
export function createRegionMultiplier(field: Field, matrix: Matrix): RegionMultiplier {
  checkByteField(field)
  const rows = readMatrix(field, 'matrix', matrix)
  checkInteger('matrix.length', rows.length, 1, MAX_MATRIX_SIDE)
  const columns = rows[0].length
  checkInteger('matrix[0].length', columns, 1, MAX_MATRIX_SIDE)
  const prepared: RegionMatrix = { field, entries: new Uint8Array(rows.length * columns) }
  for (let i = 0; i < rows.length; i++) prepared.entries.set(rows[i], i * columns)

  function checkOutputs(name: string, outputs: readonly Uint8Array[], length: number): void {
    checkByteArrays(name, outputs, rows.length, length)
    checkOutputsApart(name, outputs)
  }

  return {
    engine: activeEngine(),
    multiply(
      inputs: readonly Uint8Array[],
      given?: readonly Uint8Array[] | { out: readonly Uint8Array[] },
    ): Uint8Array<ArrayBuffer>[] {
      const out = readOut(given, 'multiply(inputs, out)')
      const length = checkByteArrays('inputs', inputs, columns)
      if (out !== undefined) checkOutputs('out', out, length)
      const outputs = out ?? rows.map(() => new Uint8Array(length))
      multiplyRegions(prepared, inputs, outputs, false)
      return outputs as Uint8Array<ArrayBuffer>[]
    },
    multiplyAddInPlace(targets: readonly Uint8Array[], inputs: readonly Uint8Array[]): void {
      checkOutputs('targets', targets, checkByteArrays('inputs', inputs, columns))
      multiplyRegions(prepared, inputs, targets, true)
    },
  }
}

/**
 * Adds `factor` times each byte of `source` to the same byte of `target`.
 * @param field An 8-bit field.
 * @param target The array that is changed.
 * @param source An array of the same length, which may be `target` itself.
 * @param factor An element of the field.
 * @throws `RangeError` if the lengths differ, or if `target` would overwrite a part of `source` before it is read.
 * @example
 * ```ts
 * import { createField, multiplyAddInPlace } from '@x/galois'
 *
 * const target = Uint8Array.of(1, 1)
 * multiplyAddInPlace(createField({ bits: 8 }), target, Uint8Array.of(2, 3), 2)
 * target // => [5, 7]
 * ```
 */
export function multiplyAddInPlace(field: Field, target: Uint8Array, source: Uint8Array, factor: number): void {
  checkByteField(field)
  checkBytes('target', target)
  checkBytes('source', source)
  checkLength('source', source, target.length)
  checkInteger('factor', factor, 0, 255)
  multiplyRegions({ field, entries: Uint8Array.of(factor) }, [source], [target], true)
}
