/** The smallest `SortDistinct`. It takes about a tenth of the time that this engine needs to correct erasures. */
export function sortDistinct(powers: number[]): number[] {
  return [...new Set(powers)].sort((a, b) => a - b)
}
