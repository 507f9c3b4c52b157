// Bounded-distance decoding of one word: divide it, find its errata, apply them, and check the result.
import { checkInteger, rejectArgument } from '@x/guards'
import { findErrata } from '#engine/errata'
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

/** The logarithms of the erasures' locations in a word of `length` symbols, without repeats. Checks the positions. */
function readErasures({ order, rootStep }: Code, erasures: Iterable<number>, length: number): number[] {
  if (!erasures?.[Symbol.iterator]) rejectArgument(TypeError, 'erasures', 'an array', erasures)
  const logs: number[] = []
  for (const position of erasures) {
    checkInteger('each of erasures', position, 0, length - 1)
    const log = ((length - 1 - position) * rootStep) % order
    if (!logs.includes(log)) logs.push(log)
  }
  return logs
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
  const erasureLogs = readErasures(code, erasures, length)

  const spare = code.parity - erasureLogs.length
  if (spare < 0) return { ok: false, reason: 'too-many-erasures' }
  if (divide(head, tail)) return { ok: true, corrected: [], spare }

  const errata = findErrata(code, { length, remainder, erasureLogs, maxErrors: Math.min(maxErrors, spare >> 1) })
  if (errata) {
    const corrected = applyErrata(word, errata)
    const errors = errata.powers.length - erasureLogs.length
    // The algebra says that this is now a codeword. It is checked all the same, and restored if it is not.
    if (divide(head, tail)) return { ok: true, corrected, spare: spare - 2 * errors }
    applyErrata(word, errata)
  }
  return { ok: false, reason: 'too-damaged' }
}
