import type { FieldTables } from '../field.ts'

/** The values at each `exp(power · step)` of a polynomial given as logarithms. Checks nothing. */
export function valuesAt(
  { size, expTable, logTable }: FieldTables,
  logs: number[],
  powers: readonly number[],
  step: number,
): number[] {
  const points = powers.map((power) => (power * step) % (size - 1))
  const values = powers.map(() => 0)
  // Horner's rule at all points abreast, so that no look-up waits for the one before.
  for (let term = logs.length; term--; ) {
    const coefficient = expTable[logs[term]]
    for (let i = 0; i < values.length; i++) values[i] = expTable[logTable[values[i]] + points[i]] ^ coefficient
  }
  return values
}

/** The powers below `length`, ascending, at which `valuesAt` gives 0. Checks nothing. */
export function zerosBelow(field: FieldTables, logs: number[], length: number, step: number): number[] {
  const powers = new Array<number>(length)
  for (let i = 0; i < length; i++) powers[i] = i
  const values = valuesAt(field, logs, powers, step)
  return powers.filter((power) => !values[power])
}
