// Guesses at how typed characters line up with a code. A dropped or inserted character shifts all that follows it, so a
// guess erases the stretch where that happened and moves the rest back. Parity then fills the stretch in.
import { groupSizesOf } from '../shared/punctuation.ts'
import type { TypedCharacter } from '../shared/typed-text.ts'
import { ERASED } from './pair-code.ts'

/** Somewhere among the symbols from `start` to `end`, `surplus` too many were typed, or too few if it is negative. */
interface Shift {
  start: number
  end: number
  surplus: number
}

/** Symbols that a guess erases around one shift. They use as much parity as one wrong character. */
const STRETCH = 4

/** `symbols` with `shifts` undone from left to right, for each choice of a stretch of `size` to erase in each. */
function* undone(symbols: number[], [shift, ...rest]: Shift[], size: number): Generator<number[]> {
  if (!shift) return yield symbols
  // Only whole pairs can be erased.
  const start = shift.start - (shift.start % 2)
  const end = shift.end + (shift.end % 2)
  const erased = Math.max(Math.min(size, end - start), -shift.surplus)
  for (let next = start; next < end; next += size) {
    const at = Math.min(next, end - erased)
    const moved = symbols.slice(0, at).concat(Array(erased).fill(ERASED), symbols.slice(at + erased + shift.surplus))
    yield* undone(moved, rest, size)
    if (at + erased === end) break
  }
}

/** `symbols` themselves if they have the right `length`, and otherwise with one shift undone at each place in turn. */
function fitted(symbols: number[], length: number): Generator<number[]> {
  const surplus = symbols.length - length
  return undone(symbols, surplus ? [{ start: 0, end: length, surplus }] : [], STRETCH)
}

/** The shifts that typed groups of `sizes` show, if each stands for as many groups of `group` as it comes closest to. */
function shiftsOf(sizes: number[], group: number, length: number): Shift[] {
  const shifts: Shift[] = []
  for (let i = 0, start = 0; i < sizes.length; ) {
    let size = sizes[i++]
    // A stray separator has cut a group in two.
    if (size + sizes[i] <= group) size += sizes[i++]
    // The last group of the code may be short.
    const absent = i === sizes.length && size !== group ? (group - (length % group)) % group : 0
    const meant = group * Math.max(1, Math.ceil((size + absent) / group - 0.5)) - absent
    if (meant !== size) shifts.push({ start, end: start + meant, surplus: size - meant })
    start += meant
  }
  return shifts
}

/** Ways in which `characters` could line up with a code of `length`, the likeliest first. */
export function* guessesOf(characters: TypedCharacter[], length: number, usualGroup: number): Generator<number[]> {
  const symbols = characters.map(({ value }) => value)
  const surplus = symbols.length - length
  if (!surplus) yield symbols

  // The code may have been written in other groups than the codec's.
  const sizes = groupSizesOf(characters)
  const median = [...sizes].sort((a, b) => a - b)[sizes.length >> 1]
  for (const group of sizes.length > 2 ? new Set([median, usualGroup]) : []) {
    const shifts = shiftsOf(sizes, group, length)
    if (!shifts.length) break
    // Erasing whole groups takes one guess. Where they are long, erasing only a stretch of each takes less parity.
    const areLong = shifts.some(({ start, end }) => end - start > STRETCH)
    for (const size of areLong ? [length, STRETCH] : [length]) {
      for (const grouped of undone(symbols, shifts, size)) yield* fitted(grouped, length)
    }
  }

  // The groups may be absent, or mislead, as when an input field has regrouped the text.
  if (surplus) yield* fitted(symbols, length)
  // For two shifts of one character, stretches of twice the size take a quarter of the guesses.
  const size = 2 * STRETCH
  for (const first of [-1, 1].filter((first) => Math.abs(surplus - first) === 1)) {
    for (let start = 0; start < length; start += size) {
      const end = Math.min(start + size, length)
      const shifts = [
        { start, end, surplus: first },
        { start, end: length, surplus: surplus - first },
      ]
      yield* undone(symbols, shifts, size)
    }
  }
}
