import { checkInteger, rejectArgument } from '@x/guards'
import type { FieldTables } from './field.ts'

/** Rejects anything but a field, or a field's tables. Does not look inside the tables. */
export function checkField(field: FieldTables): void {
  if (!field?.logTable) rejectArgument(TypeError, 'field', 'a field from createField', field)
}

/** Rejects anything but a field, and an array or typed array of its elements. A `Set` has no indices, and is rejected. */
export function checkElements(field: FieldTables, name: string, values: ArrayLike<number>): void {
  checkField(field)
  if (typeof values !== 'object' || !Number.isInteger(values?.length)) {
    rejectArgument(TypeError, name, 'an array', values)
  }
  const largest = field.size - 1
  for (let i = 0; i < values.length; i++) {
    const value = values[i]
    // The name is built only for a value that is wrong.
    if (!Number.isInteger(value) || value < 0 || value > largest) checkInteger(`${name}[${i}]`, value, 0, largest)
  }
}

/** A checked copy of `values`, as a plain array. */
export function readElements(field: FieldTables, name: string, values: ArrayLike<number>): number[] {
  checkElements(field, name, values)
  const elements: number[] = []
  for (let i = 0; i < values.length; i++) elements.push(values[i])
  return elements
}

/** The logarithms of `values`, which are checked. */
export function readLogs(field: FieldTables, name: string, values: ArrayLike<number>): number[] {
  checkElements(field, name, values)
  const logs: number[] = []
  for (let i = 0; i < values.length; i++) logs.push(field.logTable[values[i]])
  return logs
}

/** Adds `factor` times `source` to `target`, from `offset` on. Checks nothing. */
export function addScaled(
  field: FieldTables,
  target: number[],
  source: number[],
  factor: number,
  offset: number = 0,
): void {
  if (!factor) return
  const { expTable, logTable } = field
  const logFactor = logTable[factor]
  for (let i = 0; i < source.length; i++) target[offset + i] ^= expTable[logFactor + logTable[source[i]]]
}

/** A new array of `length` zeros. */
export function zeros(length: number): number[] {
  return new Array<number>(length).fill(0)
}
