// Finds the long code that typed characters are. The check is so strong that the first guess to pass it is the answer.
import type { Repair } from '../shared/codec.ts'
import type { TypedCharacter } from '../shared/typed-text.ts'
import { align } from './align.ts'
import { guessesOf } from './guesses.ts'
import type { PairCode } from './pair-code.ts'

/** These bound the time of a search, and the chance that a wrong guess passes. One shift in the longest code takes 476. */
const MAX_GUESSES = 1000
const GUESSES_PER_CHARACTER = 2

/** The most characters that one typo adds or removes: a group of the usual size. */
const MAX_SHIFT = 4

/** The code that `characters` are, or none. */
export function repairsOf(code: PairCode, characters: TypedCharacter[], group: number): Repair[] {
  const { length, parity, typos } = code
  const difference = Math.abs(characters.length - length)
  if (!characters.length || difference > MAX_SHIFT * typos) return []
  let guessesLeft = Math.min(MAX_GUESSES, GUESSES_PER_CHARACTER * length)
  for (const guess of guessesOf(characters, length, group)) {
    const repair = code.correct(guess)
    if (repair) {
      const used = parity - repair.spare
      return [{ ...repair, aligned: used ? align(characters, repair.word, group, difference + 2 * used) : characters }]
    }
    if (!--guessesLeft) break
  }
  return []
}
