// Finds the BCH code that has a given generator polynomial. Its degree leaves few choices of m and t, and the field's
// polynomial is one of its factors.
import { checkInteger } from '@x/guards'
import { eccBitsByStrength, MAX_M, MIN_M } from './cosets.ts'
import { tryField } from './field.ts'
import { degreeOf, generatorOf } from './generator.ts'

/** What a caller may say about a code beside its generator. */
interface Known {
  n?: number
  k?: number
  t?: number
  polynomial?: number
}

/** Whether `factor`, of degree m, divides the polynomial with these binary digits. */
function divides(factor: number, m: number, digits: string): boolean {
  let remainder = 0
  for (const digit of digits) {
    remainder = (remainder << 1) | Number(digit)
    if (remainder >> m) remainder ^= factor
  }
  return !remainder
}

/** The code with this generator. Throws if there is none that agrees with `known`. */
export function codeOfGenerator(generator: number | bigint, known: Known): Known {
  if (typeof generator !== 'bigint') checkInteger('generator, unless it is a bigint,', generator, 1, 2 ** 53 - 2)
  const eccBits = degreeOf(generator)
  const digits = generator.toString(2)
  for (let m = MIN_M; m <= MAX_M; m++) {
    const sizes = eccBitsByStrength(m, eccBits)
    // Where several strengths share a generator, the code has the highest.
    const { t = sizes.lastIndexOf(eccBits) + 1, n = known.k ? known.k + eccBits : 2 ** m - 1, k = n - eccBits } = known
    if (sizes[t - 1] !== eccBits || n - k !== eccBits || n >= 2 ** m) continue
    for (let polynomial = 2 ** m + 1; polynomial < 2 ** (m + 1); polynomial += 2) {
      const isCandidate = known.polynomial ? polynomial === known.polynomial : divides(polynomial, m, digits)
      const field = isCandidate && tryField(m, polynomial)
      if (field && generatorOf(field, t) === BigInt(generator)) return { n, k, t, polynomial }
    }
  }
  throw new RangeError(
    `generator 0x${generator.toString(16)} is not that of a BCH code; check its highest term, and n, k, t and polynomial`,
  )
}
