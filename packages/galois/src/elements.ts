import { checkInteger, checkObject } from '@x/guards'
import type { Field } from './field.ts'

/** A copy of `values` as a plain array. Throws, naming the place, unless each is an element of the field. */
export function readElements(field: Field, name: string, values: ArrayLike<number>): number[] {
  checkObject(name, values)
  checkInteger(`${name}.length`, values.length, 0, 2 ** 32)
  const elements: number[] = []
  for (let i = 0; i < values.length; i++) {
    const value = values[i]
    if (!Number.isInteger(value) || value < 0 || value >= field.size)
      checkInteger(`${name}[${i}]`, value, 0, field.size - 1)
    elements.push(value)
  }
  return elements
}

/** Adds `factor` times `source` to `target`, from `offset` on. Checks nothing. */
export function addScaled(field: Field, target: number[], source: number[], factor: number, offset: number = 0): void {
  if (!factor) return
  const { expTable, logTable } = field
  const logFactor = logTable[factor]
  for (let i = 0; i < source.length; i++) target[offset + i] ^= expTable[logFactor + logTable[source[i]]]
}

/** A new array of `length` zeros. */
export function zeros(length: number): number[] {
  return new Array<number>(length).fill(0)
}
