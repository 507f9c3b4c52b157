import { checkBytes, checkInteger, checkLength, rejectArgument } from '@x/guards'
import type { Wrap } from '../define/spec.ts'
import { breakLines, checkWrap, wrappedIndex } from '../write/wrap.ts'
import { FIRST_WINDOW, getKernel, SECOND_WINDOW, TABLES, WINDOW } from './kernel.ts'

/** The longest separator that the kernel has room for, which is also the longest that a spec may have. */
const LONGEST_SEPARATOR = 255

/** The `LineBreaker` that uses the kernel, if there is one. */
export function breakLinesFast(buffer: Uint8Array, length: number, wrap: Wrap, column: number): number {
  const { width, separator } = wrap
  const kernel = getKernel()
  // A few long lines are quickly moved as they are.
  if (!kernel || length < 8 * width || width > WINDOW / 8 || separator.length > LONGEST_SEPARATOR) {
    return breakLines(buffer, length, wrap, column)
  }
  const { functions, bytes: memory, words } = kernel
  words.setUint32(TABLES + 4, width, true)
  words.setUint32(TABLES + 8, separator.length, true)
  for (let i = 0; i < separator.length; i++) memory[TABLES + 12 + i] = separator.charCodeAt(i)

  const pieceLength = Math.floor(WINDOW / (width + separator.length)) * width
  // The last piece moves first, so that none lands on text that has yet to move.
  for (let end = length; end > 0; end -= pieceLength) {
    const start = Math.max(0, end - pieceLength)
    const target = wrappedIndex(start, wrap, column)
    const targetLength = wrappedIndex(end, wrap, column) - target
    words.setUint32(TABLES, width - ((column + start) % width), true)
    memory.set(buffer.subarray(start, end), FIRST_WINDOW)
    functions.breakLines(TABLES, FIRST_WINDOW, FIRST_WINDOW + end - start, SECOND_WINDOW)
    buffer.set(memory.subarray(SECOND_WINDOW, SECOND_WINDOW + targetLength), target)
  }
  return wrappedIndex(length, wrap, column)
}

/**
 * Cuts ASCII text into lines of any width, in place, for those who write text in chunks. It adds a separator after
 * every full line, and none after a shorter last line.
 *
 * @param buffer Holds the text at its start, and has room for the separators.
 * @param length The length of the text.
 * @param wrap The width of a line, and an ASCII separator.
 * @param column How many characters an earlier chunk left on the first line.
 * @returns The new length of the text.
 * @throws `RangeError` if the buffer is too short. Nothing has been changed then.
 * @category Low level
 */
export function wrapLinesInPlace(buffer: Uint8Array, length: number, wrap: Wrap, column: number = 0): number {
  checkBytes('buffer', buffer)
  checkInteger('length', length, 0, buffer.length)
  checkWrap(wrap, 1)
  if (/[\u0080-\uffff]/.test(wrap.separator)) rejectArgument(RangeError, 'wrap.separator', 'ASCII', wrap.separator)
  checkInteger('column', column, 0, wrap.width - 1)
  checkLength('buffer', buffer, wrappedIndex(length, wrap, column), Infinity)
  return breakLinesFast(buffer, length, wrap, column)
}
