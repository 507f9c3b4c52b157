import { DecodeError } from './error.ts'
import type { Meanings } from './meanings.ts'
import { createReader, type Reader } from './reader.ts'
import { blockSymbolsOf, validCount } from './spec.ts'

/** Reads by the rules of Rust's data-encoding: padding is needed exactly if it is written, and any block may have it. */
export function createBlockReader(
  bits: number,
  meanings: Meanings,
  padding?: string,
  ignore?: string,
  allowsTrailing?: boolean,
): Reader {
  const acceptable = (count: number): number =>
    padding ? count - (count % blockSymbolsOf(bits)) : validCount(count, bits)
  const read = createReader(bits, meanings, (places, count, symbols, kept, trailing) => {
    if (acceptable(count) < count) return ['length', places[acceptable(count)]]
    if (!kept || validCount(kept, bits) < kept) return ['padding', places[kept]]
    if (symbols < kept) return ['symbol', places[symbols]]
    return trailing && !allowsTrailing ? ['trailing', places[symbols - 1]] : undefined
  })
  return (text, out) => {
    if (!ignore && acceptable(text.length) < text.length) throw new DecodeError('length', acceptable(text.length))
    return read(text, out)
  }
}
