/** What is wrong with a text. */
export type DecodeErrorKind = 'length' | 'symbol' | 'trailing' | 'padding' | 'overflow' | 'checksum'

/**
 * The error that decoding throws for malformed text. Its message never quotes the text, which may be a secret.
 *
 * @example
 * ```ts
 * import { DecodeError, hex } from '@x/radix'
 *
 * try {
 *   hex.decode('coffee')
 * } catch (error) {
 *   error instanceof DecodeError && [error.kind, error.position] // => ['symbol', 1]
 * }
 * ```
 */
export class DecodeError extends SyntaxError {
  declare readonly kind: DecodeErrorKind
  /** Where the fault is, from 0, counting ignored characters too. It is the text's length if something is missing. */
  declare readonly position: number
  /** How many characters lie before the faulty block. It is 0 if the text was rejected as a whole. */
  declare readonly read: number
  /** How many bytes those characters hold. `decodeInto` has written them. */
  declare readonly written: number

  constructor(kind: DecodeErrorKind, position: number, read: number = 0, written: number = 0) {
    super(`Invalid ${kind === 'trailing' ? 'trailing bits' : kind} at position ${position}`)
    Object.assign(this, { name: 'DecodeError', kind, position, read, written })
  }

  /** Makes `instanceof DecodeError` true for an error from another copy of this package, such as its CJS build. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass inherits this method, and must keep the usual test
    if (this !== DecodeError) return super[Symbol.hasInstance](value)
    return value instanceof SyntaxError && value.name === 'DecodeError'
  }
}
