// What RSKEY, rspwd and EZCOD have in common.
import type { ReedSolomon } from '@x/reed-solomon/plain'
import type { Alphabet } from './layout.ts'
import { gapAt, type TypedCharacter, wordOf } from './typed-text.ts'

/** ezpwd's base-32 alphabet, which is not Crockford's. */
export const SYMBOLS = '0123456789ABCDEFGHJKLMNPQRTUVWXY'

/** `SYMBOLS` with their look-alikes. */
export const ALPHABET: Alphabet = { symbols: SYMBOLS, lookAlikes: 'OISZ', resembled: '0152' }

/** The longest Reed-Solomon codeword over GF(32). */
export const MAX_LENGTH = 31

/** A codeword, and the percentage of its parity that was left over to check it. */
export interface Checked {
  word: Uint8Array
  confidence: number
}

/** A copy of `characters` with gaps at `position` after them, up to `length` in all. */
export function withMissingTail(characters: TypedCharacter[], length: number, position: number): TypedCharacter[] {
  const filled = [...characters]
  while (filled.length < length) filled.push(gapAt(position))
  return filled
}

/** The confidence of a correction that left `spare` of `parity` symbols unused. */
export function confidenceOf(spare: number, parity: number): number {
  return 100 - Math.floor(((parity - spare) * 100) / parity)
}

/** The codeword within the correction limit of `characters`, if there is one. Gaps and unreadable characters are erasures. */
export function correct(rs: ReedSolomon, characters: TypedCharacter[]): Checked | undefined {
  const { word, erasures } = wordOf(characters)
  const result = rs.correct(word, { erasures })
  return result.ok ? { word, confidence: confidenceOf(result.spare, rs.parity) } : undefined
}
