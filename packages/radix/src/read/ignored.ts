import type { Engine } from '../codec/engine.ts'
import { codeAt, type EncodedText } from '../memory/ascii.ts'
import { type DecodeTable, IGNORED } from './decode-table.ts'
import { DecodeError } from './error.ts'

/** The position of the next character after `count` others from `start`, or the text's length. Ignored ones do not count. */
export function skipCharacters(text: EncodedText, table: DecodeTable, start: number, count: number): number {
  let at = start
  for (let passed = 0; at < text.length; at++) {
    if (table[codeAt(text, at)] !== IGNORED && passed++ === count) break
  }
  return at
}

/** `engine`, with errors whose positions count the ignored characters in the faulty block too. */
export function withIgnoredCounted(engine: Engine): Engine {
  return {
    ...engine,
    reader(text: EncodedText, out: Uint8Array): number {
      try {
        return engine.reader(text, out)
      } catch (error) {
        if (!(error instanceof DecodeError)) throw error
        const { kind, position, read, written } = error
        const inBlock = (index: number): number => skipCharacters(text, engine.table, read, index)
        throw new DecodeError(kind, inBlock(position - read), inBlock(0), written)
      }
    },
  }
}
