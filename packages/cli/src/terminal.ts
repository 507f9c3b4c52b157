/** Controls, line separators and the marks that reorder text. */
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu

/** `text` on one line, with whatever a terminal would act on written as `\uXXXX`. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

/** Writes one line to standard output, made printable. */
export function say(line: string): void {
  process.stdout.write(`${printable(line)}\n`)
}

/** Writes one line to standard error, made printable, after the command's name. */
export function warn(line: string): void {
  process.stderr.write(`xcodec: ${printable(line)}\n`)
}

/** Writes `value` to standard output as JSON, in which the escapes of `printable` keep their meaning. */
export function sayJson(value: unknown): void {
  for (const line of JSON.stringify(value, null, 2).split('\n')) say(line)
}

/** "1 share", "2 shares". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}
