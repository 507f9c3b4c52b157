import { checkArray, checkInteger, checkLength, rejectArgument } from '@x/guards'
import { addScaled, readElements, zeros } from './elements.ts'
import type { Field } from './field.ts'

/**
 * Rows of equal length. Results are new arrays. No function changes its arguments, and each throws on a ragged
 * matrix or an entry outside the field.
 */
export type Matrix = readonly ArrayLike<number>[]

/** An inverse, or the news that there is none. */
export type InverseResult = { ok: true; inverse: number[][] } | { ok: false; reason: 'singular' }

/** A checked copy of `matrix`, whose rows must be `columns` long, or as long as the first. */
export function readMatrix(field: Field, name: string, matrix: Matrix, columns?: number): number[][] {
  checkArray(name, matrix)
  return Array.from(matrix, (row, i) => {
    const elements = readElements(field, `${name}[${i}]`, row)
    checkLength(`${name}[${i}]`, elements, columns ?? matrix[0].length)
    return elements
  })
}

/** a · b, as a new matrix. Throws a `RangeError` unless a has as many columns as b has rows. */
export function multiplyMatrices(field: Field, a: Matrix, b: Matrix): number[][] {
  const right = readMatrix(field, 'b', b)
  return readMatrix(field, 'a', a, right.length).map((factors) => {
    const row = zeros(right[0]?.length ?? 0)
    for (let i = 0; i < factors.length; i++) addScaled(field, row, right[i], factors[i])
    return row
  })
}

/** The inverse of a square matrix, as a new matrix. A singular one is reported, not thrown. */
export function invertMatrix(field: Field, matrix: Matrix): InverseResult {
  const size = matrix?.length
  // Gauss-Jordan elimination on the matrix with the identity beside it.
  const rows = readMatrix(field, 'matrix', matrix, size).map((row, i) => row.concat(row.map((_, j) => +(i === j))))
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

/** The matrix whose row i is 1, xs[i], xs[i]², … Does not check that the xs differ, which an inverse needs. */
export function vandermondeMatrix(field: Field, xs: ArrayLike<number>, columns: number): number[][] {
  checkInteger('columns', columns, 0, field.size)
  return readElements(field, 'xs', xs).map((x) => zeros(columns).map((_, power) => field.pow(x, power)))
}

/**
 * The matrix of 1 / (xs[i] + ys[j]). Throws a `RangeError` if a value is in both lists. Does not check that each list
 * is free of repeats, which is what makes every square part invertible.
 */
export function cauchyMatrix(field: Field, xs: ArrayLike<number>, ys: ArrayLike<number>): number[][] {
  const columns = readElements(field, 'ys', ys)
  return readElements(field, 'xs', xs).map((x) =>
    columns.map((y) => (x === y ? rejectArgument(RangeError, 'ys', 'free of the values in xs', y) : field.inv(x ^ y))),
  )
}
