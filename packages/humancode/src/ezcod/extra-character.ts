// Parity does not cover the length of an EZCOD. With one character too many, a code names a smaller cell somewhere
// else, and may be "corrected" into it: always so if the extra one comes first, because a leading 0 changes no parity.
import { groupSizesOf } from '../shared/punctuation.ts'
import type { TypedCharacter } from '../shared/typed-text.ts'
import { isSeparator } from './text.ts'

/** Whether groups are not as any encoder writes them: all of one size, except that the last takes what is left over. */
function areUneven(sizes: number[]): boolean {
  return sizes.some((size, i) => (i < sizes.length - 1 ? size !== sizes[0] : size < sizes[0] || size >= 2 * sizes[0]))
}

/**
 * Whether the character at `index` may be an extra one, in a text whose place has `precision` characters as typed and
 * is `expected` to have that many, in groups of `chunk`. Without a reason to doubt the length, the typo is taken for a wrong character.
 */
export function mayBeExtra(
  characters: TypedCharacter[],
  index: number,
  precision: number,
  expected: number,
  chunk: number,
): boolean {
  if (characters[index].value < 0) return false
  if (index >= precision || !characters.some(isSeparator)) return true
  const sizes = groupSizesOf(characters.slice(0, precision))
  const group = groupSizesOf(characters.slice(0, index + 1)).length - 1
  const staysUneven = areUneven(sizes.map((size, i) => (i === group ? size - 1 : size)))
  if (areUneven(sizes) && !staysUneven) return true
  const isDoubled = characters[0].value === characters[1].value
  if (isDoubled && index < 2 && sizes.length > 1 && sizes[0] === chunk + 1) return true
  if (precision === expected || (staysUneven && precision !== expected + 1)) return false
  // One code in 32 starts with 0, and a typo in that 0 looks just like an extra first character.
  const isFirst = characters.slice(0, index).every(({ value }) => value === characters[index].value)
  return !isFirst || sizes.length === 1 || isDoubled
}

/** Whether a text starts with `00` in a group that is too long. It then passes the parity check, with a 0 doubled. */
export function hasDoubledZero(characters: TypedCharacter[], precision: number): boolean {
  if (characters[0].value !== 0 || characters[1]?.value !== 0) return false
  const [first, ...others] = groupSizesOf(characters.slice(0, precision))
  return first === others[0] + 1 && !areUneven([first - 1, ...others])
}
