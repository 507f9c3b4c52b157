import type { FieldTables } from '@x/galois'

/** The exponents of the conjugates of a^first, which share its minimal polynomial; none if a lower one is among them. */
export function newConjugates(first: number, n: number): number[] {
  const exponents = [first]
  for (let next = (2 * first) % n; next !== first; next = (2 * next) % n) {
    if (next < first) return []
    exponents.push(next)
  }
  return exponents
}

/** The least binary polynomial with the roots a^1 to a^2t, as binary digits from the highest power down. */
export function generatorOf({ size, expTable, logTable }: FieldTables, t: number): string {
  let generator = 1n
  for (let first = 1; first < 2 * t; first += 2) {
    const minimal = [1]
    for (const exponent of newConjugates(first, size - 1)) {
      for (let i = minimal.push(0) - 1; i; i--) minimal[i] ^= expTable[logTable[minimal[i - 1]] + exponent]
    }
    generator = minimal.reduce((product, bit) => (product << 1n) ^ (bit ? generator : 0n), 0n)
  }
  return generator.toString(2)
}
