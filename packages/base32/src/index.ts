/**
 * Base32 in its common forms: RFC 4648, z-base-32, Crockford, ULID and their relatives. Start with {@link base32}, or
 * with {@link base32Lenient} for one-time-password secrets.
 *
 * @packageDocumentation
 */
export {
  type Codec,
  DecodeError,
  type DecodeErrorKind,
  decoderStream,
  defineEncoding,
  type EncodedText,
  type Encoding,
  type EncodingSpec,
  encoderStream,
  type IntegerEncoding,
  isValid,
} from '@x/radix'
export { base32H, base32HInteger } from './base32h.ts'
export { decodeBits, encodeBits } from './bits.ts'
export {
  type CrockfordIntegerEncoding,
  type CrockfordOptions,
  crockford,
  crockfordInteger,
  crockfordNumber,
} from './crockford.ts'
export { base32Dnscurve } from './dnscurve.ts'
export {
  base32,
  base32Dnssec,
  base32Hex,
  base32HexNoPad,
  base32Lenient,
  base32NoPad,
  base32NoPadNoCase,
  base32NoPadVisual,
} from './rfc4648.ts'
export { base32Sortable, type SlugCodec, timestampSlug, timestampSlugFixed, timestampSlugTrimmed } from './slugs.ts'
export { bytesToSymbols, hasFillBits, symbolsToBytes } from './symbols.ts'
export { type UlidCodec, ulid } from './ulid.ts'
export { zbase32, zbase32Symbols } from './zbase32.ts'
