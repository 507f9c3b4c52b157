import { isatty } from 'node:tty'
import { FileError, writeStandard } from '@x/files/io'

/** Controls, line separators and the marks that reorder text. */
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu

/** `text` on one line, with whatever a terminal would act on written as `\uXXXX`. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

/**
 * Writes text to standard output (1) or standard error (2) as it is. If nobody is reading, the command goes on, so
 * that its work is finished and its exit code is true.
 */
export function print(descriptor: 1 | 2, text: string): void {
  try {
    // Node's streams know a Windows console's encoding, but ignore a short write to a file.
    if (isatty(descriptor)) process[descriptor === 1 ? 'stdout' : 'stderr'].write(text)
    else writeStandard(descriptor, Buffer.from(text))
  } catch (error) {
    const isClosed = error instanceof FileError && error.problem.reason === 'output-closed'
    if (descriptor === 1 && !isClosed) throw error
  }
}

/** Writes one line to standard output, made printable. */
export function say(line: string): void {
  print(1, `${printable(line)}\n`)
}

/** Writes one line to standard error, made printable, after the command's name. */
export function warn(line: string): void {
  print(2, `xcodec: ${printable(line)}\n`)
}

/** Writes `value` to standard output as JSON, in which the escapes of `printable` keep their meaning. */
export function sayJson(value: unknown): void {
  for (const line of JSON.stringify(value, null, 2).split('\n')) say(line)
}

/** "1 share", "2 shares". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}
