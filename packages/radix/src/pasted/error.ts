import { DecodeError, type DecodeErrorKind } from '../read/error.ts'
import type { Place } from './options.ts'

/** The `DecodeError` for pasted text. Its message and hint may quote a few characters of the text. */
export class PastedTextError extends DecodeError {
  /** The line of the fault, from 1. */
  declare readonly line: number
  /** The column of the fault, from 1. */
  declare readonly column: number
  /** The likely cause and what to do about it, for the person who pasted the text. */
  declare readonly hint: string

  constructor(kind: DecodeErrorKind, position: number, { line, column }: Place, hint: string) {
    super(kind, position)
    Object.assign(this, { message: `line ${line}, column ${column}: ${hint}`, line, column, hint })
  }
}
