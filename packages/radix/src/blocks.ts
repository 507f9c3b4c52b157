import { checkObject, rejectArgument } from '@x/guards'
import type { Codec, Encoding } from './engine.ts'
import { type AlphabetSpec, blockSymbolsOf, wrapOf } from './spec.ts'

/** A codec that turns each `blockBytes` bytes into `blockSymbols` symbols by themselves, and so can be streamed. */
export interface BlockCodec extends Codec {
  readonly spec: AlphabetSpec
  readonly blockBytes: number
  readonly blockSymbols: number
}

/** The units that a stream may be cut into: the bytes of a block or whole line, and the symbols of a block. */
export function unitsOf(encoding: Encoding | BlockCodec): { bytes: number; symbols: number } {
  checkObject('encoding', encoding)
  if ('blockBytes' in encoding) return { bytes: encoding.blockBytes, symbols: encoding.blockSymbols }
  const bits = encoding.bitsPerSymbol
  if (!bits) rejectArgument(TypeError, 'encoding', 'one that works in blocks', encoding)
  const symbols = blockSymbolsOf(bits)
  return { bytes: ((wrapOf(encoding.spec)?.width ?? symbols) * bits) / 8, symbols }
}
