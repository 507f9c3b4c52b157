import { codeAt, type EncodedText } from './ascii.ts'
import { blockSymbolsOf, validSymbolCount } from './block-sizes.ts'
import { type DecodeTable, IGNORED, INVALID } from './decode-table.ts'
import type { Block } from './read-block.ts'
import type { Fault, Rules } from './reader.ts'
import type { EncodingSpec } from './spec.ts'

/**
 * The rules of Rust's base64 crate: only the last block may be padded, as `paddingMode` says.
 * `ignore` must include the line separator, if there is one.
 */
export function paddingModeRules(bits: number, spec: EncodingSpec, table: DecodeTable): Rules {
  const { paddingMode, ignore, checkTrailingBits = true } = spec
  const blockSymbols = blockSymbolsOf(bits)
  const isLastCharacter = (text: EncodedText, position: number): boolean => {
    let at = position + 1
    while (at < text.length && table[codeAt(text, at)] === IGNORED) at++
    return at === text.length
  }

  return {
    checkEnd(text: EncodedText): Fault | undefined {
      // One stray character after whole blocks is most often a newline, so it is reported before any other fault.
      const last = text.length - 1
      const isStray = !ignore && last % blockSymbols === 0 && table[codeAt(text, last)] === INVALID
      return isStray ? { kind: 'symbol', position: last } : undefined
    },
    checkBlock(block: Block, text: EncodedText): Fault | undefined {
      const { length, positions, symbols, unpaddedLength, trailingBits } = block
      const holdsWholeBytes = symbols > 0 && validSymbolCount(symbols, bits) === symbols
      const isPadded = symbols < length
      if (isPadded && (symbols < unpaddedLength || !holdsWholeBytes || !isLastCharacter(text, positions[length - 1]))) {
        return { kind: 'symbol', position: positions[symbols] }
      }
      if (!holdsWholeBytes) return { kind: 'length', position: text.length }
      if (paddingMode === 'required' && length < blockSymbols) return { kind: 'padding', position: text.length }
      if (paddingMode === 'forbidden' && isPadded) return { kind: 'padding', position: positions[symbols] }
      return trailingBits && checkTrailingBits ? { kind: 'trailing', position: positions[symbols - 1] } : undefined
    },
  }
}
