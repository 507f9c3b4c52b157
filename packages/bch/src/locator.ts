import { berlekampMassey, type FieldTables } from '@x/galois'

/**
 * A function from the 2t syndromes of a binary word to its error locator, lowest power first: the polynomial of lowest
 * degree whose roots can explain them. It checks nothing.
 */
export function createLocator(field: FieldTables, t: number): (syndromes: Int32Array) => number[] {
  const logs = new Array<number>(2 * t).fill(0)
  return (syndromes): number[] => {
    for (let i = 0; i < logs.length; i++) logs[i] = field.logTable[syndromes[i]]
    return berlekampMassey(field, logs, [], true)
  }
}
