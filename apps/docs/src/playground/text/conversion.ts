import { decodePasted, type NamedCodec, PastedTextError } from '@x/radix/pasted'
import type { Mark } from '../parts/marks.ts'
import { ALTERNATIVES, type Converter, utf8 } from './encodings.ts'

/** The bytes of what was typed, or what is wrong with it and any encoding that the hint suggests. */
export type Source = { bytes: Uint8Array } | { fault: string; marks: Mark[]; suggested?: NamedCodec }

/** Every field is encoded again at each key press. */
const MAX_BYTES = 4096

/** Decodes `text` as the command does. A fault is marked on its whole character, or on the gap where one is missing. */
export function read(name: string, converter: Converter, text: string): Source {
  try {
    const bytes =
      converter === utf8
        ? utf8.decode(text)
        : decodePasted(text, { name, codec: converter }, { alternatives: ALTERNATIVES })
    return bytes.length > MAX_BYTES ? { fault: `This demo converts up to ${MAX_BYTES} bytes.`, marks: [] } : { bytes }
  } catch (error) {
    if (!(error instanceof PastedTextError)) throw error
    const { line, column, hint, position } = error
    const [character = ''] = text.slice(position)
    const fault = `Line ${line}, column ${column}: ${hint}`
    const advice = hint.split('; ').slice(1).join(' ').split(' ')
    const suggested = ALTERNATIVES.find((other) => other.name !== name && advice.includes(other.name))
    return { fault, marks: [{ position, end: position + character.length, tone: 'refused' }], suggested }
  }
}

/** The text of `bytes`, or a note that says why there is none. */
export function write(converter: Converter, bytes: Uint8Array): { text: string; note?: string } {
  try {
    // A text area would turn these into LF in any case.
    return { text: converter.encode(bytes).replace(/\r\n?/g, '\n') }
  } catch (error) {
    return { text: '', note: converter === utf8 ? 'These bytes are not UTF-8.' : (error as Error).message }
  }
}
