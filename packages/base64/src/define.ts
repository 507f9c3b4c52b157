import { defineEncoding, type Encoding, type EncodingSpec } from '@x/radix'
import { withNativeCodec } from './native.ts'
import { STANDARD, URL_SAFE } from './symbols.ts'

/**
 * Defines a variant of base64. It uses the platform's own codec wherever that writes the same text.
 *
 * @param spec - The alphabet of 64 symbols and its rules. Spread a preset's `spec` to change part of it.
 * @throws `RangeError` for an invalid spec.
 *
 * @example
 * ```ts
 * import { base64, defineBase64 } from '@x/base64'
 *
 * const pem = defineBase64({ ...base64.spec, wrap: { width: 64, separator: '\n' } })
 * pem.encode(Uint8Array.of(0)) // => 'AA==\n'
 * ```
 */
export function defineBase64(spec: EncodingSpec): Encoding {
  const engine = defineEncoding(spec)
  const { symbols, bitOrder, padding } = spec
  if (symbols.length !== 64) throw new RangeError(`symbols must have 64 characters, got ${symbols.length}`)
  if (bitOrder === 'lsb' || (padding ?? '=') !== '=') return engine
  if (symbols === STANDARD) return withNativeCodec(engine, 'base64')
  return symbols === URL_SAFE ? withNativeCodec(engine, 'base64url') : engine
}
