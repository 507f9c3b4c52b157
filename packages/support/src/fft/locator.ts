// Evaluates the erasure locator polynomial at every point at once, with the fast Walsh-Hadamard transform.
// Didier, "Efficient Erasure Decoding of Reed-Solomon Codes".
import { ORDER, powerOfTwoFrom } from './symbols.ts'

function walshHadamardInPlace(values: Float64Array): void {
  for (let half = 1; half < values.length; half *= 2) {
    for (let group = 0; group < values.length; group += 2 * half) {
      for (let i = group; i < group + half; i++) {
        const lower = values[i]
        const upper = values[i + half]
        values[i] = lower + upper
        values[i + half] = lower - upper
      }
    }
  }
}

/**
 * For the polynomial with these `roots`, gives the logarithm of its value at a point, or of its derivative at a root.
 * `log` is that of the symbol tables. Does not check that the roots and the point are below `size`, a power of two. By
 * default that is the one after the last root.
 */
export function locatorLogarithms(
  log: Uint16Array,
  roots: readonly number[],
  size: number = powerOfTwoFrom(roots[roots.length - 1] + 1),
): (point: number) => number {
  // The sum of log(point + root) over the roots is a convolution under XOR. It stays below 2^48, so doubles are exact.
  const logs = new Float64Array(log.subarray(0, size))
  const sums = new Float64Array(size)
  for (const root of roots) sums[root] = 1
  walshHadamardInPlace(logs)
  walshHadamardInPlace(sums)
  for (let i = 0; i < size; i++) sums[i] *= logs[i]
  walshHadamardInPlace(sums)
  return (point) => (sums[point] / size) % ORDER
}
