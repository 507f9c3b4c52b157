import { codeAt, type EncodedText } from './ascii.ts'
import { DecodeError } from './error.ts'
import { FOREIGN, IGNORED, type Meanings } from './meanings.ts'
import { createReader, type Reader } from './reader.ts'
import { blockSymbolsOf, type PaddingMode, validCount } from './spec.ts'

/** Reads by the rules of Rust's base64 crate: only the last block may be padded, as `mode` says. */
export function createModeReader(
  bits: number,
  meanings: Meanings,
  mode: PaddingMode,
  ignore: string,
  allowsTrailing: boolean,
): Reader {
  const blockSymbols = blockSymbolsOf(bits)
  const isLast = (text: EncodedText, position: number): boolean => {
    let at = position + 1
    while (at < text.length && meanings[codeAt(text, at)] === IGNORED) at++
    return at === text.length
  }
  const read = createReader(bits, meanings, (places, count, symbols, kept, trailing, text) => {
    const isWhole = symbols > 0 && validCount(symbols, bits) === symbols
    const isPadded = symbols < count
    if (isPadded && (symbols < kept || !isWhole || !isLast(text, places[count - 1]))) return ['symbol', places[symbols]]
    if (!isWhole) return ['length', text.length]
    if (mode === 'required' && count < blockSymbols) return ['padding', text.length]
    if (mode === 'forbidden' && isPadded) return ['padding', places[symbols]]
    return trailing && !allowsTrailing ? ['trailing', places[symbols - 1]] : undefined
  })
  return (text, out) => {
    // One stray character after whole blocks is most often a newline, and is named before any other fault.
    const last = text.length - 1
    if (!ignore && last % blockSymbols === 0 && meanings[codeAt(text, last)] === FOREIGN) {
      throw new DecodeError('symbol', last)
    }
    return read(text, out)
  }
}
