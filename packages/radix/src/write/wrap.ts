import { checkInteger, checkObject, checkType } from '@x/guards'
import { checkTextLength } from '../codec/call-checks.ts'
import type { Engine } from '../codec/engine.ts'
import type { Wrap } from '../define/spec.ts'

/**
 * Inserts a separator after each full line in the first `length` bytes of `buffer`, and returns the new length.
 * The first line already has `column` characters. The buffer must have room.
 */
export type LineBreaker = (buffer: Uint8Array, length: number, wrap: Wrap, column: number) => number

/** Rejects anything but a width of at least `minWidth` and a separator. */
export function checkWrap(wrap: Wrap, minWidth: number): void {
  checkObject('wrap', wrap)
  checkInteger('wrap.width', wrap.width, minWidth, Infinity)
  checkType('wrap.separator', wrap.separator, 'string')
}

/**
 * Returns `text` with a separator after every `width` characters, and after a shorter last line.
 *
 * @throws `RangeError` if the width is below 1, or if the result would not fit in a string.
 * @category Low level
 */
export function wrapLines(text: string, wrap: Wrap): string {
  checkType('text', text, 'string')
  checkWrap(wrap, 1)
  const { width, separator } = wrap
  checkTextLength(text.length + Math.ceil(text.length / width) * separator.length)
  const lines: string[] = []
  for (let at = 0; at < text.length; at += width) lines.push(text.slice(at, at + width))
  lines.push('')
  return lines.join(separator)
}

/** Where the character at `index` is once a `LineBreaker` has run. */
export function wrappedIndex(index: number, { width, separator }: Wrap, column: number): number {
  return index + Math.floor((column + index) / width) * separator.length
}

function writeSeparator(buffer: Uint8Array, at: number, separator: string): void {
  for (let i = 0; i < separator.length; i++) buffer[at + i] = separator.charCodeAt(i)
}

/** The `LineBreaker` in plain JavaScript. */
export function breakLines(buffer: Uint8Array, length: number, wrap: Wrap, column: number): number {
  const { width, separator } = wrap
  // The last line moves first, so that none lands on text that has yet to move.
  for (let line = Math.floor((column + length) / width), end = length; line > 0; line--) {
    const start = line * width - column
    const target = start + line * separator.length
    buffer.copyWithin(target, start, end)
    writeSeparator(buffer, target - separator.length, separator)
    end = start
  }
  return wrappedIndex(length, wrap, column)
}

/** `oneLine` with its text cut into lines. Reading is left as it is. */
export function withWrap(oneLine: Engine, { width, separator }: Wrap, lineBreaker: LineBreaker): Engine {
  const wrap = { width, separator }
  return {
    ...oneLine,
    textLength(byteLength: number): number {
      const length = oneLine.textLength(byteLength)
      return length + Math.ceil(length / width) * separator.length
    },
    writer(bytes: Uint8Array, out: Uint8Array, length: number): void {
      const oneLineLength = oneLine.textLength(bytes.length)
      oneLine.writer(bytes, out, oneLineLength)
      const end = lineBreaker(out, oneLineLength, wrap, 0)
      if (end < length) writeSeparator(out, end, separator)
    },
  }
}
