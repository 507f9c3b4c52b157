// A slip is a dropped or an inserted character. It shifts all that follows, so parity cannot find it; but it changes
// the size of its group, which says roughly where it is.
import { groupSizesOf } from '../shared/punctuation.ts'
import { gapBefore, type TypedCharacter } from '../shared/typed-text.ts'

/** A character that was dropped or inserted among the symbols from `start` to `end`, in a text with groups of `group`. */
export interface Slip {
  start: number
  end: number
  group: number
  isDrop: boolean
}

/** Each slip multiplies the search by the size of its group. */
const MAX_SLIPS = 3

/**
 * The fewest slips that explain the groups of `characters`, from left to right, or none. An odd last group alone says
 * nothing, because the text may be unfinished or regrouped. For the same reason, it takes three groups to show a size
 * other than `usualGroup`.
 */
export function slipsOf(characters: TypedCharacter[], length: number, usualGroup: number): Slip[] {
  const sizes = groupSizesOf(characters)
  let fewest: Slip[] | undefined
  for (const group of new Set([usualGroup, ...(sizes.length > 2 ? sizes : [])])) {
    const slips: Slip[] = []
    let count = 0
    for (let start = 0; start < length; start += group) {
      const end = Math.min(start + group, length)
      const surplus = start + (sizes[count++] ?? 0) - end
      for (let i = 0; i < Math.abs(surplus); i++) slips.push({ start, end, group, isDrop: surplus < 0 })
    }
    if (count >= sizes.length && slips.length < (fewest?.length ?? MAX_SLIPS + 1)) fewest = slips
  }
  return fewest?.some(({ end, group }) => end < Math.min(length, group * sizes.length)) ? fewest : []
}

function undo(characters: TypedCharacter[], { start, end, group, isDrop }: Slip): TypedCharacter[][] {
  const alignments: TypedCharacter[][] = []
  // An inserted character can also come after the last one.
  const last = isDrop ? Math.min(end - 1, characters.length) : Math.min(end, characters.length - 1)
  for (let at = start; at <= last; at++) {
    const aligned = [...characters]
    if (isDrop) aligned.splice(at, 0, gapBefore(characters, at, at % group === 0))
    else aligned.push(...aligned.splice(at, 1))
    alignments.push(aligned)
  }
  return alignments
}

/** `characters` with `slips` undone in each possible way: a gap fills each drop, and each insertion is moved to the end. */
export function alignmentsOf(characters: TypedCharacter[], slips: Slip[]): TypedCharacter[][] {
  return slips.reduce((alignments, slip) => alignments.flatMap((aligned) => undo(aligned, slip)), [characters])
}
