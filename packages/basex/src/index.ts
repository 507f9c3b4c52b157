/**
 * Base58, Base58Check, base62, short UUIDs, and other alphabets whose size is not a power of two. Start with
 * {@link base58}.
 *
 * @packageDocumentation
 */
export {
  type AlphabetSpec,
  type BlockCodec,
  type Codec,
  DecodeError,
  type DecodeErrorKind,
  decoderStream,
  defineIntegerEncoding,
  type EncodedText,
  encoderStream,
  type IntegerEncoding,
  type IntegerSpec,
  isValid,
} from '@x/radix'
export { base28 } from './base28.ts'
export { createBase58Check } from './base58check.ts'
export { type BlockEncoding, type BlockSpec, defineBlockEncoding } from './blocks.ts'
export { saltpack58, saltpack58Strict, saltpack62, saltpack62Strict } from './saltpack.ts'
export { type UuidCodec, uuid57, uuid62 } from './uuid.ts'
export {
  base58,
  base62,
  defineWholeNumberEncoding,
  type WholeNumberEncoding,
  type WholeNumberSpec,
} from './whole-number.ts'
