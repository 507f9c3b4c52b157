// Cuts a matrix of any size into tiles that fit the kernel, and copies the regions through its window.
import {
  checkByteArrays,
  checkInteger,
  checkObject,
  checkOutputsApart,
  checkType,
  readOut,
  rejectArgument,
} from '@x/guards'
import { remember } from '@x/support/cache'
import { region16Kernel } from '#engine/regions16'
import { checkField } from '../elements.ts'
import type { Field } from '../field.ts'
import { type Matrix, readMatrix } from '../matrix.ts'
import type { RegionMultiplier } from '../regions.ts'
import { INPUTS_PER_TABLE, MAX_INPUTS, MAX_TARGETS, SELECTORS_PER_ROW, STRIDE } from './kernel.ts'

/** A matrix whose entries are computed when they are needed, so that it takes no memory. */
export interface MatrixFormula {
  rows: number
  columns: number
  /** The element at a position, counted from 0. It may be asked for more than once, and must not change. */
  entry(row: number, column: number): number
}

type Regions = readonly Uint8Array[]

/** The selectors for each run of `MAX_INPUTS` columns in a part of the matrix. */
type Tile = Uint8Array[]

const MAX_MATRIX_SIDE = 65536
/** Targets stay in the window for ten runs of `MAX_INPUTS` columns, which makes the cost of copying them small. */
const TILE_COLUMNS = 480
/** At most 5 MB. */
const MAX_CACHED_TILES = 16

function readFormula(field: Field, matrix: Matrix | MatrixFormula): MatrixFormula {
  checkObject('matrix', matrix)
  if ('entry' in matrix) {
    checkType('matrix.entry', matrix.entry, 'function')
    return { rows: matrix.rows, columns: matrix.columns, entry: matrix.entry.bind(matrix) }
  }
  const entries = readMatrix(field, 'matrix', matrix)
  return { rows: entries.length, columns: entries[0]?.length, entry: (row, column): number => entries[row][column] }
}

/** Moves each of the four lowest bits to a byte of its own. */
function spreadNibble(bits: number): number {
  return ((bits & 15) * 0x204081) & 0x01010101
}

/** The selectors for as many rows and columns as one call of the kernel takes, from `firstRow` and `firstColumn`. */
function selectorsOf({ rows, columns, entry }: MatrixFormula, firstRow: number, firstColumn: number): Uint8Array {
  const rowCount = Math.min(MAX_TARGETS, rows - firstRow)
  const columnCount = Math.min(MAX_INPUTS, columns - firstColumn)
  const selectors = new DataView(new ArrayBuffer(rowCount * SELECTORS_PER_ROW))
  for (let row = 0; row < rowCount; row++) {
    for (let column = 0; column < columnCount; column++) {
      const element = entry(firstRow + row, firstColumn + column)
      if ((element & 0xffff) !== element) {
        checkInteger(`matrix.entry(${firstRow + row}, ${firstColumn + column})`, element, 0, 0xffff)
      }
      const table = row * SELECTORS_PER_ROW + 16 * Math.floor(column / INPUTS_PER_TABLE)
      for (let bit = 0; bit < 16; bit += 4) {
        const flags = spreadNibble(element >> bit) << (column % INPUTS_PER_TABLE)
        selectors.setInt32(table + bit, selectors.getInt32(table + bit, true) | flags, true)
      }
    }
  }
  return new Uint8Array(selectors.buffer)
}

function load(window: Uint8Array, regions: Regions, start: number, end: number): void {
  const isWhole = end - start === regions[0].length
  for (let i = 0; i < regions.length; i++)
    window.set(isWhole ? regions[i] : regions[i].subarray(start, end), i * STRIDE)
}

function addTileProduct(field: Field, tile: Tile, targets: Regions, inputs: Regions): void {
  const kernel = region16Kernel()
  const { length } = targets[0]
  for (let start = 0; start < length; start += STRIDE) {
    const end = Math.min(start + STRIDE, length)
    load(kernel.targets, targets, start, end)
    for (let i = 0; i < tile.length; i++) {
      const run = inputs.slice(i * MAX_INPUTS, (i + 1) * MAX_INPUTS)
      load(kernel.inputs, run, start, end)
      kernel.selectors.set(tile[i])
      kernel.multiplyAdd(targets.length, Math.ceil(run.length / INPUTS_PER_TABLE), end - start, field.polynomial)
    }
    for (let i = 0; i < targets.length; i++) {
      targets[i].set(kernel.targets.subarray(i * STRIDE, i * STRIDE + end - start), start)
    }
  }
}

/**
 * Prepares a matrix over a 16-bit field for multiplying regions. A region holds 16-bit symbols, each with its low byte
 * first, so its length must be even. The work needs a few megabytes, whatever the size of the matrix and the regions.
 * It is fastest with at least 20 rows and 48 columns. No output may overlap an input or another output.
 *
 * @param field - A field with `bits: 16`.
 * @param matrix - Up to 65,536 rows and columns. An array is copied. A formula is called during multiplication, and if
 * it throws or returns a number outside the field, the targets may be partly changed.
 * @throws A `RangeError` if the field does not have 16 bits, or the matrix is empty, ragged or too large.
 * @example
 * ```ts
 * import { createField, createRegionMultiplier16 } from '@x/galois'
 *
 * const multiplier = createRegionMultiplier16(createField({ bits: 16 }), [[1, 2]])
 * const [sum] = multiplier.multiply([Uint8Array.of(1, 0), Uint8Array.of(0, 1)])
 * sum // => [1, 2]
 * ```
 */
export function createRegionMultiplier16(field: Field, matrix: Matrix | MatrixFormula): RegionMultiplier {
  checkField(field)
  if (field.bits !== 16) rejectArgument(RangeError, 'field.bits', '16 for regions of 16-bit symbols', field.bits)
  const formula = readFormula(field, matrix)
  const { rows, columns } = formula
  checkInteger('the number of rows', rows, 1, MAX_MATRIX_SIDE)
  checkInteger('the number of columns', columns, 1, MAX_MATRIX_SIDE)
  const tiles = new Map<number, Tile>()

  function tileAt(row: number, column: number): Tile {
    function makeTile(): Tile {
      const length = Math.ceil(Math.min(TILE_COLUMNS, columns - column) / MAX_INPUTS)
      return Array.from({ length }, (_, i) => selectorsOf(formula, row, column + i * MAX_INPUTS))
    }
    return remember(tiles, MAX_CACHED_TILES, row * MAX_MATRIX_SIDE + column, makeTile)
  }

  function addProduct(targets: Regions, inputs: Regions): void {
    for (let row = 0; row < rows; row += MAX_TARGETS) {
      const tileTargets = targets.slice(row, row + MAX_TARGETS)
      for (let column = 0; column < columns; column += TILE_COLUMNS) {
        addTileProduct(field, tileAt(row, column), tileTargets, inputs.slice(column, column + TILE_COLUMNS))
      }
    }
  }

  function checkInputs(inputs: Regions): number {
    const length = checkByteArrays('inputs', inputs, columns)
    if (length % 2) throw new RangeError(`inputs must have an even number of bytes, two for each symbol, got ${length}`)
    return length
  }

  function checkOutputs(name: string, outputs: Regions, inputs: Regions, length: number): void {
    checkByteArrays(name, outputs, rows, length)
    checkOutputsApart(name, outputs, 'inputs', inputs)
  }

  return {
    engine: region16Kernel().engine,
    multiply(inputs: Regions, given?: Regions | { out: Regions }): Uint8Array<ArrayBuffer>[] {
      const out = readOut(given, 'multiply(inputs, out)')
      const length = checkInputs(inputs)
      if (out !== undefined) checkOutputs('out', out, inputs, length)
      const outputs = out?.map((region) => region.fill(0)) ?? Array.from({ length: rows }, () => new Uint8Array(length))
      addProduct(outputs, inputs)
      return (out ?? outputs) as Uint8Array<ArrayBuffer>[]
    },
    multiplyAddInPlace(targets: Regions, inputs: Regions): void {
      checkOutputs('targets', targets, inputs, checkInputs(inputs))
      addProduct(targets, inputs)
    },
  }
}
