// Finds the parameters of a NAND code from samples: a quick pass over every guess, then real decoding with the few
// that it leaves. A guess is kept only if the samples fit it too well for chance.
import { checkArray, checkBytes, checkLength, checkObject } from '@x/guards'
import { type Candidate, findCandidates, type NandSample } from './candidates.ts'
import { createNandBch, MAX_STEP, type NandBch } from './code.ts'

/** A code that fits the samples. It is a complete set of options for `createNandBch` and `nandLayouts.linux`. */
export interface NandMatch {
  step: number
  m: number
  t: number
  polynomial: number
  swapBits: boolean
  swapNibbles: boolean
  /** `true` for Linux's mask, `false` for none, or the constant that is XORed onto the ECC. */
  mask: boolean | number[]
  /** The errors in each sample under this code, or null for a sample that it cannot correct. */
  counts: (number | null)[]
}

/** The quick pass takes time for each sample, so it reads only this many. */
const MAX_SCREENED = 6
/** A search makes about 2^17 guesses. With this much evidence, one search in thousands has a wrong guess fit by chance. */
const MIN_EVIDENCE_BITS = 30
/** No controller's ECC is longer, and the search slows with the square of the length. */
const MAX_ECC_BYTES = 256
/** The bytes of any value that may follow an ECC. Any number of 0x00 or 0xff may follow it too. */
const MAX_PADDING_BYTES = 2

/** Whether a sample is all 0xff or all zeros but for a few bits. It then fits every code, and tells nothing. */
function isBlank({ data, ecc }: NandSample): boolean {
  let strayBits = 0
  for (const byte of [...data, ...ecc]) {
    const ones = byte.toString(2).replaceAll('0', '').length
    strayBits += Math.min(ones, 8 - ones)
  }
  return strayBits <= ecc.length
}

/** The indices of the samples that are neither blank nor repeats. */
function informative(samples: readonly NandSample[]): number[] {
  const seen = new Set<string>()
  return samples.flatMap((sample, i) => {
    const key = sample.data.join()
    if (seen.has(key) || isBlank(sample)) return []
    seen.add(key)
    return [i]
  })
}

/** The fewest bytes that the ECC can have, given the padding that may follow it. */
function minEccBytesOf(samples: NandSample[]): number {
  const isFiller = (at: number): boolean =>
    2 * samples.filter(({ ecc }) => ecc[at] === 0 || ecc[at] === 0xff).length > samples.length
  let length = samples[0].ecc.length
  while (length && isFiller(length - 1)) length--
  return length - MAX_PADDING_BYTES
}

/** The constant by which the stored ECCs of two samples both differ from the computed ones, if there is one. */
function sharedMask(unmasked: NandBch, samples: NandSample[]): number[] | undefined {
  const masks = samples.map(({ data, ecc }) => Array.from(unmasked.eccOf(data), (byte, i) => byte ^ ecc[i]))
  const keys = masks.map((mask) => mask.join())
  const repeats = keys.map((key) => keys.filter((other) => other === key).length)
  const most = Math.max(...repeats)
  return most > 1 ? masks[repeats.indexOf(most)] : undefined
}

/** How unlikely it is, in bits, that a random word lies within `errors` flips of a codeword. */
function evidenceOf({ step, eccBits }: NandBch, errors: number): number {
  let bits = eccBits
  for (let i = 0; i < errors; i++) bits -= Math.log2((8 * step + eccBits - i) / (i + 1))
  return bits
}

/** The candidate as a match, with the evidence for it. `useful` has the indices of the informative samples. */
function weigh(
  { maskKind, ...code }: Candidate,
  samples: readonly NandSample[],
  useful: number[],
): { match: NandMatch; evidence: number } | undefined {
  const options = { step: samples[0].data.length, ...code }
  const mask = {
    linux: (): boolean => true,
    none: (): boolean => false,
    inverted: (): number[] => new Array(Math.ceil((code.m * code.t) / 8)).fill(0xff),
    constant: (): number[] | undefined =>
      sharedMask(
        createNandBch({ ...options, mask: false }),
        useful.map((i) => samples[i]),
      ),
  }[maskKind]()
  if (mask === undefined) return undefined
  const nand = createNandBch({ ...options, mask })
  const counts = samples.map(
    ({ data, ecc }) => nand.correct(new Uint8Array(data), new Uint8Array(ecc.subarray(0, nand.eccBytes))).counts[0],
  )
  // A constant that was read from one sample fits that sample for certain.
  let evidence = maskKind === 'constant' ? -nand.eccBits : 0
  for (const i of useful) {
    const errors = counts[i]
    // A weak code fits some random words by chance, so the freedom of each sample to fit or not costs a bit.
    evidence += (errors === null ? 0 : evidenceOf(nand, errors)) - 1
  }
  return { match: { ...options, mask, counts }, evidence }
}

/**
 * Searches for the BCH code of a NAND dump. It tries every field, primitive polynomial, strength, bit order and mask,
 * which takes a few seconds. Changes nothing.
 *
 * Samples may have flipped bits, and some may be erased or beyond repair. One of the first six that hold data must have
 * fewer than `t` errors. For a mask other than Linux's, none or all ones, two of those six must have no errors.
 *
 * @param samples A few steps with different data, each with its ECC. Give four or more.
 * @returns The codes that fit too well for chance, the best first. It is empty if there are none.
 * @throws `RangeError` if the samples differ in length or are all blank, and `TypeError` if one is not `{ data, ecc }`.
 * @example
 * ```ts
 * import { createNandBch, findNandBch } from '@x/bch'
 *
 * const unknown = createNandBch({ t: 8, polynomial: 0x5803, swapBits: true, mask: false })
 * const sectors = [1, 2, 3].map((seed) => new Uint8Array(512).map((_, i) => (i * i) / seed))
 * const [found] = findNandBch(sectors.map((data) => ({ data, ecc: unknown.eccOf(data) })))
 * found.polynomial // => 0x5803
 * found.swapBits // => true
 * ```
 */
export function findNandBch(samples: readonly NandSample[]): NandMatch[] {
  checkArray('samples', samples)
  checkLength('samples', samples, 1, Number.MAX_SAFE_INTEGER)
  for (const [i, sample] of samples.entries()) {
    checkObject(`samples[${i}]`, sample)
    for (const part of ['data', 'ecc'] as const) {
      checkBytes(`samples[${i}].${part}`, sample[part])
      checkLength(`samples[${i}].${part}`, sample[part], samples[0][part].length)
    }
  }
  checkLength('samples[0].data', samples[0].data, 2, MAX_STEP, 'pass one step, not a whole page')
  checkLength('samples[0].ecc', samples[0].ecc, 1, MAX_ECC_BYTES, 'pass the ECC of one step')
  const useful = informative(samples)
  if (!useful.length)
    throw new RangeError('samples are all erased or all zeros, which fits any code; pass steps that hold data')

  const screened = useful.slice(0, MAX_SCREENED).map((i) => samples[i])
  const fits = findCandidates(screened, minEccBytesOf(screened))
    .flatMap((candidate) => weigh(candidate, samples, useful) ?? [])
    .filter(({ evidence }) => evidence >= MIN_EVIDENCE_BITS)
    .sort((a, b) => b.evidence - a.evidence)
  // A known mask is found again as a constant, with less evidence.
  const keys = fits.map(({ match }) => `${match.polynomial} ${match.t} ${match.swapBits} ${match.swapNibbles}`)
  return fits.filter((_, i) => keys.indexOf(keys[i]) === i).map(({ match }) => match)
}
