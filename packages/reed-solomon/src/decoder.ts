// Bounded-distance decoding of one word: divide it, find its errata, apply them, and check the result.
import { checkInteger, rejectArgument } from '@x/guards'
import { findErrata } from '#engine/errata'
import { sortDistinct } from '#engine/sort'
import type { Code } from './code.ts'
import type { Divider } from './division.ts'
import type { Errata } from './engine.ts'
import type { Symbols } from './symbols.ts'
import type { CorrectResult, DecodeOptions } from './types.ts'

/** A received word: `head` followed by `tail`. The tail is the parity if that is held apart, and is otherwise empty. */
export interface Word {
  head: Symbols
  tail: Symbols
}

/** The powers of x at which the erasures lie in a word of `length` symbols, ascending and without repeats. */
function readErasures(erasures: Iterable<number>, length: number): number[] {
  if (!erasures?.[Symbol.iterator]) rejectArgument(TypeError, 'erasures', 'an array', erasures)
  const powers: number[] = []
  for (const position of erasures) {
    checkInteger('each of erasures', position, 0, length - 1)
    powers.push(length - 1 - position)
  }
  return powers.length ? sortDistinct(powers) : powers
}

/** XORs the errata into the word, and returns the positions that changed, ascending. A second call undoes the first. */
function applyErrata({ head, tail }: Word, { powers, magnitudes }: Errata): number[] {
  const changed: number[] = []
  for (let i = powers.length - 1; i >= 0; i--) {
    const position = head.length + tail.length - 1 - powers[i]
    if (magnitudes[i]) changed.push(position)
    if (position < head.length) head[position] ^= magnitudes[i]
    else tail[position - head.length] ^= magnitudes[i]
  }
  return changed
}

/** Corrects the word in place if a codeword lies within the correction limit, and otherwise leaves it unchanged. */
export function correctWord(
  code: Code,
  { remainder, divide }: Divider,
  word: Word,
  { erasures = [], maxErrors = code.order }: DecodeOptions = {},
): CorrectResult {
  const { head, tail } = word
  const length = head.length + tail.length
  checkInteger('maxErrors', maxErrors, 0, code.order)
  const erased = readErasures(erasures, length)

  const spare = code.parity - erased.length
  if (spare < 0) return { ok: false, reason: 'too-many-erasures' }
  if (divide(head, tail)) return { ok: true, corrected: [], spare }

  const errata = findErrata(code, remainder, length, erased, Math.min(maxErrors, spare >> 1))
  if (errata) {
    const corrected = applyErrata(word, errata)
    const errors = errata.powers.length - erased.length
    // The algebra says that this is now a codeword. It is checked all the same, and restored if it is not.
    if (divide(head, tail)) return { ok: true, corrected, spare: spare - 2 * errors }
    applyErrata(word, errata)
  }
  return { ok: false, reason: 'too-damaged' }
}
