import { findLocator, findLocatorRoots } from '@x/galois'
import { checkInteger, checkObject, refuse } from '@x/guards'
import type { Code } from './code.ts'
import type { Kernel } from './engine.ts'
import { findMagnitudes } from './magnitudes.ts'
import type { CorrectResult, DecodeOptions } from './types.ts'
import { divideWord, type Word } from './word.ts'

/** Above what any code can mend. */
const NO_LIMIT = 65535

/** Checks the options for a word of `length` symbols. The erasures come back without repeats. */
export function readDecodeOptions(options: DecodeOptions, length: number): { erased: number[]; maxErrors: number } {
  checkObject('options', options)
  const { erasures = [], maxErrors = NO_LIMIT } = options
  checkInteger('maxErrors', maxErrors, 0, NO_LIMIT)
  if (!erasures?.[Symbol.iterator]) refuse(TypeError, 'erasures', 'a list of positions', erasures)
  const erased: number[] = []
  for (const position of erasures) {
    checkInteger('each of erasures', position, 0, length - 1)
    if (!erased.includes(position)) erased.push(position)
  }
  return { erased, maxErrors }
}

/** Finds the codeword within the bound, and only when it is proved, mends `target`: the word, or a copy of its data. */
export function repair(
  code: Code,
  kernel: Kernel,
  word: Word,
  target: Word,
  options: DecodeOptions = {},
): CorrectResult {
  const { field, order, parity, rootStep } = code
  const length = word.dataLength + parity
  const { erased, maxErrors } = readDecodeOptions(options, length)
  if (erased.length > parity) return { ok: false, reason: 'too-many-erasures' }
  if (divideWord(kernel, word)) return { ok: true, corrected: [], spare: parity - erased.length }

  const syndromes = kernel.syndromes()
  const erasures = erased.map((position) => field.expTable[((length - 1 - position) * rootStep) % order])
  const locator = findLocator(field, syndromes, { erasures })
  const errors = locator.length - 1 - erased.length
  const spare = parity - 2 * errors - erased.length
  if (spare < 0 || errors > maxErrors) return { ok: false, reason: 'too-damaged' }

  // Only places in the block are searched, so a root among the imagined zeros goes missing here.
  const roots = findLocatorRoots(field, locator, { length, step: rootStep }).reverse()
  if (roots.length < locator.length - 1) return { ok: false, reason: 'too-damaged' }

  const magnitudes = findMagnitudes(code, syndromes, locator, roots)
  const positions = roots.map((power) => length - 1 - power)
  if (!divideWord(kernel, word, positions, magnitudes)) return { ok: false, reason: 'too-damaged' }

  const { head, tail } = target
  const corrected: number[] = []
  positions.forEach((position, i) => {
    if (!magnitudes[i]) return
    corrected.push(position)
    if (position < head.length) head[position] ^= magnitudes[i]
    else if (tail) tail[position - head.length] ^= magnitudes[i]
  })
  return { ok: true, corrected, spare }
}
