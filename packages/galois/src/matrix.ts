// Matrices over a field, with the two kinds that erasure codes are built from.
import { checkArray, checkInteger, checkLength, rejectArgument } from '@x/guards'
import { addScaled, checkField, readElements, zeros } from './elements.ts'
import type { Field } from './field.ts'

/** An array of rows of equal length. No function changes its arguments, and results are new arrays. */
export type Matrix = readonly ArrayLike<number>[]

/** The result of `invertMatrix`. A singular matrix is one that has no inverse. */
export type InverseResult = { ok: true; inverse: number[][] } | { ok: false; reason: 'singular' }

/** Row i of a square matrix, followed by row i of the identity matrix. */
function withIdentityRow(row: number[], i: number): number[] {
  return row.concat(row.map((_, j) => (i === j ? 1 : 0)))
}

/** A checked copy of `matrix`, whose rows must be `columns` long, or as long as the first. */
export function readMatrix(field: Field, name: string, matrix: Matrix, columns?: number): number[][] {
  checkField(field)
  checkArray(name, matrix)
  return Array.from(matrix, (row, i) => {
    const elements = readElements(field, `${name}[${i}]`, row)
    checkLength(`${name}[${i}]`, elements, columns ?? matrix[0].length)
    return elements
  })
}

/**
 * Returns a · b as a new matrix.
 *
 * @param field A field from `createField`.
 * @param a A matrix with as many columns as `b` has rows.
 * @param b Another matrix.
 * @throws `RangeError` if a value is not in the field, or a row has the wrong length.
 * @example
 * ```ts
 * import { createField, multiplyMatrices } from '@x/galois'
 *
 * const field = createField({ bits: 8 })
 * multiplyMatrices(field, [[1, 2]], [[3], [4]]) // => [[11]]
 * ```
 */
export function multiplyMatrices(field: Field, a: Matrix, b: Matrix): number[][] {
  const right = readMatrix(field, 'b', b)
  return readMatrix(field, 'a', a, right.length).map((factors) => {
    const row = zeros(right[0]?.length ?? 0)
    for (let i = 0; i < factors.length; i++) addScaled(field, row, right[i], factors[i])
    return row
  })
}

/**
 * Inverts a matrix by Gauss-Jordan elimination. If it has no inverse, the result says so, and nothing is thrown.
 *
 * @param field A field from `createField`.
 * @param matrix A square matrix.
 * @throws `RangeError` if a value is not in the field, or the matrix is not square.
 * @example
 * ```ts
 * import { createField, invertMatrix } from '@x/galois'
 *
 * const field = createField({ bits: 8 })
 * invertMatrix(field, [[1, 1], [0, 1]]) // => { ok: true, inverse: [[1, 1], [0, 1]] }
 * invertMatrix(field, [[1, 2], [2, 4]]) // => { ok: false, reason: 'singular' }
 * ```
 */
export function invertMatrix(field: Field, matrix: Matrix): InverseResult {
  const size = matrix?.length
  const rows = readMatrix(field, 'matrix', matrix, size).map(withIdentityRow)
  // The row operations that turn the left half into the identity turn the right half into the inverse.
  for (let column = 0; column < size; column++) {
    const found = rows.findIndex((row, i) => i >= column && row[column])
    if (found < 0) return { ok: false, reason: 'singular' }
    const pivot = zeros(2 * size)
    addScaled(field, pivot, rows[found], field.inv(rows[found][column]))
    rows[found] = rows[column]
    rows[column] = pivot
    for (const row of rows) if (row !== pivot) addScaled(field, row, pivot, row[column])
  }
  return { ok: true, inverse: rows.map((row) => row.slice(size)) }
}

/**
 * Returns the matrix whose row i is 1, xs[i], xs[i]² and so on. It does not check that the xs are all different,
 * which they must be for the matrix to have an inverse.
 *
 * @param field A field from `createField`.
 * @param xs One element of the field for each row.
 * @param columns The number of columns.
 * @throws `RangeError` if a value is not in the field, or `columns` is above the size of the field.
 * @example
 * ```ts
 * import { createField, vandermondeMatrix } from '@x/galois'
 *
 * const field = createField({ bits: 8 })
 * vandermondeMatrix(field, [2, 3], 3) // => [[1, 2, 4], [1, 3, 5]]
 * ```
 */
export function vandermondeMatrix(field: Field, xs: ArrayLike<number>, columns: number): number[][] {
  const points = readElements(field, 'xs', xs)
  checkInteger('columns', columns, 0, field.size)
  return points.map((x) => zeros(columns).map((_, power) => field.pow(x, power)))
}

/**
 * Returns the matrix of 1 / (xs[i] + ys[j]). Every square part of it has an inverse if neither list repeats a value,
 * which is not checked.
 *
 * @param field A field from `createField`.
 * @param xs One element of the field for each row.
 * @param ys One element of the field for each column.
 * @throws `RangeError` if a value is not in the field, or is in both lists.
 * @example
 * ```ts
 * import { cauchyMatrix, createField } from '@x/galois'
 *
 * const field = createField({ bits: 8 })
 * cauchyMatrix(field, [2], [0, 3]) // => [[142, 1]]
 * ```
 */
export function cauchyMatrix(field: Field, xs: ArrayLike<number>, ys: ArrayLike<number>): number[][] {
  const columns = readElements(field, 'ys', ys)
  return readElements(field, 'xs', xs).map((x) =>
    columns.map((y) => (x === y ? rejectArgument(RangeError, 'ys', 'free of the values in xs', y) : field.inv(x ^ y))),
  )
}
