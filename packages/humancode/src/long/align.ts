// Lines typed characters up with the code that they turned out to be, by the fewest edits. See Wagner and Fischer, "The
// String-to-String Correction Problem" (1974).
import { gapBefore, startsGroup, type TypedCharacter } from '../shared/typed-text.ts'

/** The costs of edits. A swap is two wrong characters, and among equals the way that keeps the groups intact is taken. */
const WRONG = 1024
const SLIP = WRONG + 8
const REGROUPED = 1

/**
 * The typed character, or a gap, for each symbol of `word`, and then the extra characters. No character is moved by more
 * than `reach`, which must be at least the difference in length.
 */
export function align(characters: TypedCharacter[], word: Uint8Array, group: number, reach: number): TypedCharacter[] {
  // Entry [i][reach + j - i] is the cost of making the first j symbols of the first i characters.
  const costs: number[][] = []
  const costOf = (i: number, j: number): number => costs[i]?.[reach + j - i] ?? Infinity
  const costWithMatch = (i: number, j: number): number =>
    i && j
      ? costOf(i - 1, j - 1) +
        (characters[i - 1].value === word[j - 1] ? 0 : WRONG) +
        ((i === 1 || startsGroup(characters, i - 1)) === ((j - 1) % group === 0) ? 0 : REGROUPED)
      : Infinity

  for (let i = 0; i <= characters.length; i++) {
    costs.push([])
    for (let j = Math.max(0, i - reach); j <= Math.min(word.length, i + reach); j++) {
      costs[i][reach + j - i] = i + j && Math.min(costWithMatch(i, j), costOf(i - 1, j) + SLIP, costOf(i, j - 1) + SLIP)
    }
  }

  const groupOf = (index: number): number => Math.floor(index / group)
  const aligned: TypedCharacter[] = []
  const extras: TypedCharacter[] = []
  // From the end, and slips first, so that the second of a doubled pair is blamed.
  for (let i = characters.length, j = word.length, next = j; i + j; ) {
    const cost = costOf(i, j)
    if (cost === costOf(i - 1, j) + SLIP) extras.push(characters[--i])
    else if (cost === costOf(i, j - 1) + SLIP) {
      j--
      // A gap belongs after the hyphen if it is in the same group as the character that follows it.
      aligned.push(gapBefore(characters, i, groupOf(j) === groupOf(next)))
    } else {
      aligned.push(characters[--i])
      next = --j
    }
  }
  return [...aligned.reverse(), ...extras]
}
