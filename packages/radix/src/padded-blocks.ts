import type { EncodedText } from './ascii.ts'
import { blockSymbolsOf, validSymbolCount } from './block-sizes.ts'
import type { Block } from './read-block.ts'
import type { Fault, Rules } from './reader.ts'
import type { EncodingSpec } from './spec.ts'

/**
 * The rules of Rust's data-encoding: padding is needed exactly if it is written, and any block may have it.
 * `ignore` must include the line separator, if there is one.
 */
export function paddedBlockRules(bits: number, { padding, ignore, checkTrailingBits = true }: EncodingSpec): Rules {
  /** The greatest length, up to `length`, that a text can have. */
  const validLength = (length: number): number =>
    padding ? length - (length % blockSymbolsOf(bits)) : validSymbolCount(length, bits)

  return {
    checkEnd({ length }: EncodedText): Fault | undefined {
      return !ignore && validLength(length) < length ? { kind: 'length', position: validLength(length) } : undefined
    },
    checkBlock({ length, positions, symbols, unpaddedLength, trailingBits }: Block): Fault | undefined {
      if (validLength(length) < length) return { kind: 'length', position: positions[validLength(length)] }
      if (!unpaddedLength || validSymbolCount(unpaddedLength, bits) < unpaddedLength) {
        return { kind: 'padding', position: positions[unpaddedLength] }
      }
      if (symbols < unpaddedLength) return { kind: 'symbol', position: positions[symbols] }
      return trailingBits && checkTrailingBits ? { kind: 'trailing', position: positions[symbols - 1] } : undefined
    },
  }
}
