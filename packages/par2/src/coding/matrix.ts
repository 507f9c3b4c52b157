// Adds any matrix times some regions to other regions, with one multiplication for each entry.
import { activeEngine, createRegionMultiplier16, type MatrixFormula, type RegionMultiplier } from '@x/galois'
import { matrixCost } from './costs.ts'
import { type CodeMatrix, codeEntries, par2Field, symbolAt } from './field.ts'

/** A piece is a strip of a band of the targets. All regions have one length. */
export interface MatrixProduct {
  kind: 'matrix'
  pieces: number
  cost: number
  /** A part of the code's own matrix, or rows of symbols. */
  matrix: CodeMatrix | { rows: Uint8Array[] }
  targets: Uint8Array[]
  inputs: Uint8Array[]
}

// A step multiplies this many bytes, rows and columns, which takes a few milliseconds.
const STRIP_BYTES = 2048
const BAND_ROWS = 256
const STEP_COLUMNS = { simd: 240, plain: 48 }

function stripCount(inputs: Uint8Array[]): number {
  return Math.ceil(inputs[0].length / STRIP_BYTES)
}

/** Describes a product, and does none of it. There is at least one input. */
export function matrixProduct(
  matrix: MatrixProduct['matrix'],
  targets: Uint8Array[],
  inputs: Uint8Array[],
): MatrixProduct {
  const pieces = stripCount(inputs) * Math.ceil(targets.length / BAND_ROWS)
  const cost = matrixCost(targets.length, inputs.length, inputs[0].length)
  return { kind: 'matrix', pieces, cost, matrix, targets, inputs }
}

function tileOf({ matrix }: MatrixProduct, row: number, rows: number, column: number, columns: number): MatrixFormula {
  if ('rows' in matrix) return { rows, columns, entry: (i, j): number => symbolAt(matrix.rows[row + i], column + j) }
  const exponents = matrix.exponents.slice(row, row + rows)
  return { rows, columns, entry: codeEntries({ exponents, logs: matrix.logs.slice(column, column + columns) }) }
}

/** Does the pieces of a product, in short steps. */
export function* multiplyMatrix(product: MatrixProduct, pieces: Iterable<number>): Generator<void> {
  const strips = stripCount(product.inputs)
  const stepColumns = STEP_COLUMNS[activeEngine()]
  let band = { row: 0, tiles: [] as RegionMultiplier[] }
  for (const piece of pieces) {
    const row = BAND_ROWS * Math.floor(piece / strips)
    if (band.row !== row) band = { row, tiles: [] }
    const start = STRIP_BYTES * (piece % strips)
    const cut = (region: Uint8Array): Uint8Array => region.subarray(start, start + STRIP_BYTES)
    const targets = product.targets.slice(row, row + BAND_ROWS).map(cut)
    for (let column = 0, i = 0; column < product.inputs.length; column += stepColumns, i++) {
      const inputs = product.inputs.slice(column, column + stepColumns).map(cut)
      band.tiles[i] ??= createRegionMultiplier16(
        par2Field(),
        tileOf(product, row, targets.length, column, inputs.length),
      )
      band.tiles[i].multiplyAddInPlace(targets, inputs)
      yield
    }
  }
}
