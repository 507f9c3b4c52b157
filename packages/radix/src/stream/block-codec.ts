import { checkObject } from '@x/guards'
import { blockSymbolsOf, bytesIn } from '../bits/block-sizes.ts'
import type { Codec, Encoding } from '../codec/encoding.ts'
import { type AlphabetSpec, wrapOf } from '../define/spec.ts'

/** A codec that turns each `blockBytes` bytes into `blockSymbols` symbols by themselves, and so can be streamed. */
export interface BlockCodec extends Codec {
  readonly spec: AlphabetSpec
  readonly blockBytes: number
  readonly blockSymbols: number
}

/** The units that a stream may be cut into: the bytes of a block or whole line, and the symbols of a block. */
export function streamUnitsOf(encoding: Encoding | BlockCodec): { bytes: number; symbols: number } {
  checkObject('encoding', encoding)
  if ('blockBytes' in encoding) return { bytes: encoding.blockBytes, symbols: encoding.blockSymbols }
  const bits = encoding.bitsPerSymbol
  if (!bits)
    throw new TypeError('encoding must be one that works in blocks; for this codec, call encode or decode instead')
  const symbols = blockSymbolsOf(bits)
  return { bytes: bytesIn(wrapOf(encoding.spec)?.width ?? symbols, bits), symbols }
}
