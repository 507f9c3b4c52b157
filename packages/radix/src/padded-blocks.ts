import { DecodeError } from './error.ts'
import type { Meanings } from './meanings.ts'
import { createReader, type Reader } from './reader.ts'
import { blockSymbolsOf, type EncodingSpec, validCount } from './spec.ts'

/** Reads by the rules of Rust's data-encoding: padding is needed exactly if it is written, and any block may have it. */
export function createBlockReader(bits: number, meanings: Meanings, spec: EncodingSpec): Reader {
  const acceptable = (count: number): number =>
    spec.padding ? count - (count % blockSymbolsOf(bits)) : validCount(count, bits)
  const read = createReader(bits, meanings, (places, count, symbols, kept, trailing) => {
    if (acceptable(count) < count) return ['length', places[acceptable(count)]]
    if (!kept || validCount(kept, bits) < kept) return ['padding', places[kept]]
    if (symbols < kept) return ['symbol', places[symbols]]
    return trailing && spec.checkTrailingBits !== false ? ['trailing', places[symbols - 1]] : undefined
  })
  return (text, out) => {
    if (!spec.ignore && acceptable(text.length) < text.length) throw new DecodeError('length', acceptable(text.length))
    return read(text, out)
  }
}
