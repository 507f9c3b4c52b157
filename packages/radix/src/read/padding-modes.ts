import { blockSymbolsOf, validSymbolCount } from '../bits/block-sizes.ts'
import { type EncodingSpec, ignoredCharacters } from '../define/spec.ts'
import { codeAt, type EncodedText } from '../memory/ascii.ts'
import { type DecodeTable, INVALID } from './decode-table.ts'
import { DecodeError } from './error.ts'
import { skipCharacters } from './ignored.ts'
import type { Fault, Rules } from './reader.ts'
import type { Block } from './slow-path.ts'

/** The rules of Rust's base64 crate: only the last block may be padded, as the spec's `paddingMode` says. */
export function paddingModeRules(bits: number, spec: EncodingSpec, table: DecodeTable): Rules {
  const mode = spec.paddingMode
  const ignoresAny = ignoredCharacters(spec) !== ''
  const blockSymbols = blockSymbolsOf(bits)
  const isLast = ({ endPosition }: Block, text: EncodedText): boolean =>
    skipCharacters(text, table, endPosition, 0) === text.length

  return {
    checkEnd(text: EncodedText): void {
      // One stray character after whole blocks is most often a newline, so it is reported before any other fault.
      const last = text.length - 1
      const isStray = !ignoresAny && last % blockSymbols === 0 && table[codeAt(text, last)] === INVALID
      if (isStray) throw new DecodeError('symbol', last)
    },
    findFault(block: Block, text: EncodedText): Fault | undefined {
      const { length, symbols, unpaddedLength, trailingBits } = block
      const holdsWholeBytes = symbols > 0 && validSymbolCount(symbols, bits) === symbols
      const isPadded = symbols < length
      if (isPadded && (symbols < unpaddedLength || !holdsWholeBytes || !isLast(block, text))) {
        return { kind: 'symbol', offset: symbols }
      }
      if (!holdsWholeBytes) return { kind: 'length', offset: length }
      if (mode === 'required' && length < blockSymbols) return { kind: 'padding', offset: length }
      if (mode === 'forbidden' && isPadded) return { kind: 'padding', offset: symbols }
      return trailingBits ? { kind: 'trailing', offset: symbols - 1 } : undefined
    },
  }
}
