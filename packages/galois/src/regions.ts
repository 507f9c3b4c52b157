import { checkByteArrays, checkBytes, checkInteger, checkLength, rejectArgument } from '@x/guards'
import { regionKernel } from '#engine/regions'
import { type Engine, WINDOW_BYTES, type WindowProduct } from './engine.ts'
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

type Regions = readonly Uint8Array[]

const MAX_MATRIX_SIDE = 256

function checkByteField(field: Field): void {
  if (field.bits !== 8) rejectArgument(RangeError, 'field.bits', '8 for regions of bytes', field.bits)
}

/** Copies the regions through the kernel's window, a piece of each at a time. */
function throughWindow(passes: WindowProduct[], inputs: Regions, outputs: Regions, length: number, keep: number): void {
  const { window, rowsAtOnce } = regionKernel()
  const loaded = keep ? [...inputs, ...outputs] : inputs
  // An odd number of cache lines apart, so that the regions do not fight over one set of the cache.
  const stride = Math.min((WINDOW_BYTES / (inputs.length + outputs.length) - 64) & ~63, (length + 63) & ~63) | 64
  for (let start = 0; start < length; start += stride) {
    const count = Math.min(stride, length - start)
    for (let i = 0; i < loaded.length; i++) {
      window.set(count === length ? loaded[i] : loaded[i].subarray(start, start + count), i * stride)
    }
    for (let i = 0; i < passes.length; i++) passes[i]((inputs.length + i * rowsAtOnce) * stride, stride, count, keep)
    for (let i = 0, at = inputs.length * stride; i < outputs.length; i++, at += stride) {
      outputs[i].set(window.subarray(at, at + count), start)
    }
  }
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
  const { engine, prepare, rowsAtOnce } = regionKernel()
  const passes: WindowProduct[] = []
  for (let row = 0; row < rows; row += rowsAtOnce) passes.push(prepare(field, entries.slice(row, row + rowsAtOnce)))
  return {
    engine,
    multiply(inputs: readonly Uint8Array[], out?: readonly Uint8Array[]): Uint8Array<ArrayBuffer>[] {
      const length = checkByteArrays('inputs', inputs, columns)
      if (out !== undefined) checkByteArrays('out', out, rows, length)
      const outputs = out ?? entries.map(() => new Uint8Array(length))
      throughWindow(passes, inputs, outputs, length, 0)
      return outputs as Uint8Array<ArrayBuffer>[]
    },
    multiplyAddInPlace(targets: readonly Uint8Array[], inputs: readonly Uint8Array[]): void {
      const length = checkByteArrays('inputs', inputs, columns)
      checkByteArrays('targets', targets, rows, length)
      throughWindow(passes, inputs, targets, length, -1)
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
  throughWindow([regionKernel().prepare(field, [[factor]])], [source], [target], target.length, -1)
}

/** The engine that multiplies regions here. The first call compiles the kernel, where there is one. */
export function activeEngine(): Engine {
  return regionKernel().engine
}
