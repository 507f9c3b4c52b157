import { defineEncoding, type Encoding, type EncodingSpec } from '@x/radix'
import { withNativeCodec } from './native.ts'
import { STANDARD, URL_SAFE } from './symbols.ts'

/**
 * As `defineEncoding`, for 64 symbols, but using the platform's codec where that writes the same text.
 * Spread a preset's `spec` to define a variant of it.
 */
export function defineBase64(spec: EncodingSpec): Encoding {
  const engine = defineEncoding(spec)
  const { symbols, bitOrder, padding } = spec
  if (symbols.length !== 64) throw new RangeError(`symbols must have 64 characters, got ${symbols.length}`)
  if (bitOrder === 'lsb' || (padding ?? '=') !== '=') return engine
  if (symbols === STANDARD) return withNativeCodec(engine, 'base64')
  return symbols === URL_SAFE ? withNativeCodec(engine, 'base64url') : engine
}
