import { checkInteger, checkObject, checkOptions, checkType, rejectArgument } from '@x/guards'
import type { Codec } from './codec.ts'
import type { HumanCodeEncodeOptions } from './style.ts'

/** The words that a random code avoids, and how it is written. */
export interface RandomCodeOptions extends HumanCodeEncodeOptions {
  /**
   * Words that must not appear in the code, even across a hyphen, in another case, or with digits for letters
   * (`5` for `s`). Blank entries are skipped. Default: none.
   */
  avoid?: readonly string[] | ReadonlySet<string>
}

/** A new code, and the data to store for it. */
export interface RandomCode {
  code: string
  data: Uint8Array<ArrayBuffer>
}

/** The most bits that a short code holds. */
export const MAX_BITS = 150

/** A list that lets one code in a hundred through fails this often with a chance of less than 10^-43. */
const MAX_ATTEMPTS = 10_000

/** Characters that are read as a letter when they stand in a word, and those letters. */
const DISGUISES = '0123456789lv'
const LETTERS = 'oizeasgtbgiu'

/**
 * Makes random data for a human code, using `crypto.getRandomValues`.
 *
 * @param bits - The code's `bits`, 1 to 150.
 * @returns ceil(bits / 8) new bytes, in which every bit after the first `bits` is zero.
 * @throws `RangeError` for any other number of bits.
 * @example
 * ```ts
 * import { randomData } from '@x/humancode'
 *
 * randomData(80).length // => 10
 * ```
 */
export function randomData(bits: number): Uint8Array<ArrayBuffer> {
  checkInteger('bits', bits, 1, MAX_BITS)
  return randomBits(bits)
}

function randomBits(bits: number): Uint8Array<ArrayBuffer> {
  const data = crypto.getRandomValues(new Uint8Array(Math.ceil(bits / 8)))
  data[data.length - 1] &= 0xff << (8 * data.length - bits)
  return data
}

/** The letters that a person sees in `text`, without case, accents, spaces or dashes. */
function lettersOf(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{Mark}\p{Dash}\s]/gu, '')
    .replace(/[\dlv]/g, (character) => LETTERS[DISGUISES.indexOf(character)])
}

function wordsOf(avoid: RandomCodeOptions['avoid'] = []): string[] {
  if (typeof avoid !== 'object' || !avoid?.[Symbol.iterator])
    rejectArgument(TypeError, 'avoid', 'a list of words', avoid)
  return Array.from(avoid, (word) => {
    checkType('each word to avoid', word, 'string')
    return lettersOf(word)
  }).filter(Boolean)
}

/**
 * Issues a code of random data that spells none of the caller's words. It does not check that the code is new, so
 * store `data` under a unique key.
 *
 * @param codec - A codec from `createHumanCode` or `createLongCode`.
 * @param options - The words to `avoid`, and the options of `encode`.
 * @throws `RangeError` if the words rule out nearly every code.
 * @example
 * ```ts
 * import { createHumanCode, randomCode } from '@x/humancode'
 *
 * const codec = createHumanCode({ bits: 80, ecc: 5, prefix: 'GIFT' })
 * const { code, data } = randomCode(codec, { avoid: ['damn', 'scam'], upperCase: true })
 * code.startsWith('GIFT-') // => true
 * data.length // => 10
 * ```
 */
export function randomCode(
  codec: Pick<Codec, 'bits' | 'length' | 'encode'>,
  options: RandomCodeOptions = {},
): RandomCode {
  checkObject('codec', codec)
  checkType('codec.encode', codec.encode, 'function')
  checkOptions(options, 'randomCode(codec, { avoid })')
  checkInteger('codec.bits', codec.bits, 1, Infinity)
  const words = wordsOf(options.avoid)
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const data = randomBits(codec.bits)
    const code = codec.encode(data, options)
    const letters = lettersOf(code)
    // A word may start in the prefix, but one that lies wholly inside it cannot be helped.
    const prefixLength = letters.length - codec.length
    if (!words.some((word) => letters.includes(word, prefixLength + 1 - word.length))) return { code, data }
  }
  throw new RangeError('avoid rules out nearly every code; remove its shortest words')
}
