// The quick first pass of the search for a NAND code. Under a wrong guess a sample's syndromes are random, and the
// error locator nearly always has degree t. So a lower degree marks a guess that is worth decoding with.
import { firstBitOf } from '../bit-order.ts'
import { eccBitsByStrength, MAX_M, MIN_M, primitiveExponents } from '../cosets.ts'
import { fieldOf } from '../field.ts'
import { primitivePolynomial } from '../generator.ts'
import { createLocator } from '../locator.ts'
import { maxStrengthOf } from '../options.ts'
import { createEvaluator, onesOf } from './spectrum.ts'

/** One step as it was read from the chip. */
export interface NandSample {
  /** All the bytes that the ECC covers: the step's data, with any protected spare bytes. */
  data: Uint8Array
  /** The ECC as it is stored. Padding may follow it. */
  ecc: Uint8Array
}

/** What is XORed onto the ECC: Linux's mask, nothing, all ones, or a constant that two samples share. */
export type MaskKind = 'linux' | 'none' | 'inverted' | 'constant'

/** A guess at a code. */
export interface Candidate {
  m: number
  t: number
  polynomial: number
  swapBits: boolean
  swapNibbles: boolean
  maskKind: MaskKind
}

/** The spectra of the samples, of ones in the data, and of ones in the ECC. The usual masks are sums of the last two. */
interface Spectra {
  samples: Uint16Array[]
  dataOnes: Uint16Array
  eccOnes: Uint16Array
}

const BIT_ORDERS = [
  { swapBits: false, swapNibbles: false },
  { swapBits: true, swapNibbles: false },
  { swapBits: false, swapNibbles: true },
]

/** The masks under which some sample has fewer than t errors, for the polynomial with the root a^`exponent`. */
function fittingMasks(
  { samples, dataOnes, eccOnes }: Spectra,
  exponent: number,
  syndromes: Int32Array,
  locatorOf: (syndromes: Int32Array) => number[],
): MaskKind[] {
  const order = dataOnes.length
  const t = syndromes.length / 2
  const exponents = syndromes.map((_, i) => (exponent * (i + 1)) % order)
  const fits = (maskAt: (e: number) => number): boolean =>
    samples.some((spectrum) => {
      for (let i = 0; i < 2 * t; i++) syndromes[i] = spectrum[exponents[i]] ^ maskAt(exponents[i])
      return locatorOf(syndromes).length - 1 < t
    })
  const kinds: MaskKind[] = []
  if (fits((e) => dataOnes[e] ^ eccOnes[e])) kinds.push('linux')
  if (fits(() => 0)) kinds.push('none')
  if (fits((e) => eccOnes[e])) kinds.push('inverted')
  const agree = (a: Uint16Array, b: Uint16Array): boolean => exponents.every((e) => a[e] === b[e])
  if (samples.some((a, i) => samples.some((b, j) => j < i && agree(a, b)))) kinds.push('constant')
  return kinds
}

function candidatesInField(samples: NandSample[], m: number, minEccBytes: number): Candidate[] {
  const order = 2 ** m - 1
  const dataBits = 8 * samples[0].data.length
  const strengths = eccBitsByStrength(m, Math.floor((8 * samples[0].ecc.length) / m))
    .map((eccBits, i) => ({ t: i + 1, eccBits }))
    .filter(
      ({ t, eccBits }) => Math.ceil((m * t) / 8) >= minEccBytes && t <= maxStrengthOf(m) && dataBits + eccBits <= order,
    )
  if (!strengths.length) return []

  const field = fieldOf(m)
  const { add, spectrumOf } = createEvaluator(field)
  const exponents = primitiveExponents(order)
  const places = (start: number, length: number): number[] => Array.from({ length }, (_, s) => start + s)
  const dataOnes = spectrumOf(add(places(0, dataBits)))
  const candidates: Candidate[] = []
  for (const bitOrder of BIT_ORDERS) {
    const firstBit = firstBitOf(bitOrder)
    const dataValues = samples.map(({ data }) => add(onesOf(data, dataBits, firstBit, 0)))
    for (const { t, eccBits } of strengths) {
      const spectra = {
        samples: samples.map(({ ecc }, i) => spectrumOf(add(onesOf(ecc, eccBits, firstBit, dataBits), dataValues[i]))),
        dataOnes,
        eccOnes: spectrumOf(add(places(dataBits, eccBits))),
      }
      const syndromes = new Int32Array(2 * t)
      const locatorOf = createLocator(field, t)
      for (const exponent of exponents) {
        for (const maskKind of fittingMasks(spectra, exponent, syndromes, locatorOf)) {
          candidates.push({ m, t, polynomial: primitivePolynomial(field, exponent), ...bitOrder, maskKind })
        }
      }
    }
  }
  return candidates
}

/** The guesses, in every field, whose ECC has from `minEccBytes` bytes to as many as the samples'. Most are wrong. */
export function findCandidates(samples: NandSample[], minEccBytes: number): Candidate[] {
  const fields = Array.from({ length: MAX_M - MIN_M + 1 }, (_, i) => MIN_M + i)
  return fields.flatMap((m) => candidatesInField(samples, m, minEccBytes))
}
