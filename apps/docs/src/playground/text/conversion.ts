import { DecodeError, type DecodeErrorKind } from '@x/radix'
import type { Mark } from '../parts/marks.ts'
import { type Converter, utf8 } from './encodings.ts'

/** The bytes of what was typed, or what is wrong with it. */
export type Source = { bytes: Uint8Array } | { fault: string; marks: Mark[] }

/** Every encoding is written again at every key. */
const MAX_BYTES = 4096

const FAULTS: Record<DecodeErrorKind, string> = {
  symbol: 'this character does not belong here',
  length: 'no text in this encoding has this length',
  padding: 'the padding is wrong',
  trailing: 'this character has bits left over that are not zero',
  overflow: 'the value that starts here is too large',
  checksum: 'the check symbol does not match',
}

/** Decodes `text`. A fault is marked on its whole character, or on the gap where one is missing. */
export function read(converter: Converter, text: string): Source {
  try {
    const bytes = converter.decode(text)
    return bytes.length > MAX_BYTES ? { fault: `This demo converts up to ${MAX_BYTES} bytes.`, marks: [] } : { bytes }
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error
    const { kind, position } = error
    const [character = ''] = text.slice(position)
    const fault = `Invalid ${kind} at position ${position}: ${FAULTS[kind]}.`
    return { fault, marks: [{ position, end: position + character.length, tone: 'refused' }] }
  }
}

/** The text of `bytes`; or none, with a note of why. */
export function write(converter: Converter, bytes: Uint8Array): { text: string; note?: string } {
  try {
    // A text area would turn these into LF in any case.
    return { text: converter.encode(bytes).replace(/\r\n?/g, '\n') }
  } catch (error) {
    return { text: '', note: converter === utf8 ? 'These bytes are not UTF-8.' : (error as Error).message }
  }
}
