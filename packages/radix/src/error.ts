/** What is wrong with a text. */
export type DecodeErrorKind = 'length' | 'symbol' | 'trailing' | 'padding' | 'overflow' | 'checksum'

/** Thrown for malformed text. The message never quotes the text, which may be a secret. */
export class DecodeError extends SyntaxError {
  declare readonly kind: DecodeErrorKind
  /** Where the fault is, from 0, counting ignored characters too. The text's length if something is missing. */
  declare readonly position: number
  /** How many characters lie before the faulty block. 0 if the text was refused as a whole. */
  declare readonly read: number
  /** How many bytes those characters hold. `decodeInto` has written them. */
  declare readonly written: number

  constructor(kind: DecodeErrorKind, position: number, read: number = 0, written: number = 0) {
    super(`Invalid ${kind === 'trailing' ? 'trailing bits' : kind} at position ${position}`)
    Object.assign(this, { name: 'DecodeError', kind, position, read, written })
  }
}
