import { checkInteger, checkObject } from '@x/guards'
import { findErrata } from '#engine/errata'
import type { Code } from './code.ts'
import type { Divider } from './division.ts'
import type { Symbols } from './symbols.ts'
import type { CorrectResult, DecodeOptions } from './types.ts'

/** Mends the word `head` followed by `tail`, in place, once a codeword within the bound is found and proved. */
export function correctWord(
  code: Code,
  [, remainder, divide]: Divider,
  head: Symbols,
  tail: Symbols,
  options: DecodeOptions = {},
): CorrectResult {
  const { field, order, parity, rootStep } = code
  checkObject('options', options)
  const length = head.length + tail.length
  const { erasures = [], maxErrors = order } = options
  checkInteger('maxErrors', maxErrors, 0, order)
  checkObject('erasures', erasures)
  const locations: number[] = []
  const corrected: number[] = []
  for (const position of erasures) {
    checkInteger('each of erasures', position, 0, length - 1)
    const location = field.expTable[((length - 1 - position) * rootStep) % order]
    if (!locations.includes(location)) locations.push(location)
  }

  const spare = parity - locations.length
  if (spare < 0) return { ok: false, reason: 'too-many-erasures' }
  if (divide(head, tail)) return { ok: true, corrected, spare }

  const errata = findErrata(code, remainder, locations, length, Math.min(maxErrors, spare >> 1))
  if (errata) {
    const [powers, magnitudes] = errata
    const toggle = (): void => {
      for (let i = powers.length; i--; ) {
        const position = length - 1 - powers[i]
        if (magnitudes[i]) corrected.push(position)
        if (position < head.length) head[position] ^= magnitudes[i]
        else tail[position - head.length] ^= magnitudes[i]
      }
    }
    toggle()
    // Algebra says that this is now a codeword. It is proved all the same, and put back if it is not.
    if (divide(head, tail)) return { ok: true, corrected, spare: spare - 2 * (powers.length - locations.length) }
    toggle()
  }
  return { ok: false, reason: 'too-damaged' }
}
