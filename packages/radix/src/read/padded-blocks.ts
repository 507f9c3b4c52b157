// The rules of Rust's data-encoding: padding is needed exactly if it is written, and any block may have it.

import { blockSymbolsOf, validSymbolCount } from '../bits/block-sizes.ts'
import type { EncodedText } from '../memory/ascii.ts'
import { DecodeError } from './error.ts'
import type { Fault, Rules } from './reader.ts'
import type { Block } from './slow-path.ts'

/** The greatest length, up to `length`, that a text can have. */
function validLength(length: number, bits: number, padding?: string): number {
  return padding ? length - (length % blockSymbolsOf(bits)) : validSymbolCount(length, bits)
}

/** The rules where no character is ignored, so that the text's length can be checked first. */
export function paddedBlockRules(bits: number, padding?: string): Rules {
  return {
    checkEnd({ length }: EncodedText): void {
      if (validLength(length, bits, padding) < length)
        throw new DecodeError('length', validLength(length, bits, padding))
    },
    findFault({ symbols, unpaddedLength, trailingBits }: Block): Fault | undefined {
      if (!unpaddedLength || validSymbolCount(unpaddedLength, bits) < unpaddedLength) {
        return { kind: 'padding', offset: unpaddedLength }
      }
      if (symbols < unpaddedLength) return { kind: 'symbol', offset: symbols }
      return trailingBits ? { kind: 'trailing', offset: symbols - 1 } : undefined
    },
  }
}

/** The rules where characters are ignored, so that a wrong length shows only in the last block. */
export function paddedBlockRulesWithIgnored(bits: number, padding?: string): Rules {
  const { findFault } = paddedBlockRules(bits, padding)
  const blockSymbols = blockSymbolsOf(bits)
  return {
    checkEnd: (): void => {},
    findFault(block: Block, text: EncodedText): Fault | undefined {
      if (block.symbols === blockSymbols) return undefined
      const valid = validLength(block.length, bits, padding)
      return valid < block.length ? { kind: 'length', offset: valid } : findFault(block, text)
    },
  }
}
