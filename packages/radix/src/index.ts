/**
 * Hex, and the engine under base32 and base64. Start with {@link hex}, or with {@link defineEncoding} for an alphabet
 * of your own.
 *
 * @packageDocumentation
 */

export { regroupBits } from './bits/regroup.ts'
export { checkNoOptions, checkTextLength } from './codec/call-checks.ts'
export type { Codec, Encoding } from './codec/encoding.ts'
export { isValid } from './codec/is-valid.ts'
export type { SpecError, SpecErrorReason } from './define/check-alphabet.ts'
export { type Alphabet, defineAlphabet } from './define/define-alphabet.ts'
export { defineEncoding } from './define/define-encoding.ts'
export { defineIntegerEncoding, type IntegerEncoding, type IntegerSpec } from './define/define-integer.ts'
export { definePreset, type PresetSpec } from './define/define-preset.ts'
export type { AlphabetSpec, EncodingSpec, PaddingMode, Wrap } from './define/spec.ts'
export { hex, hexLower, hexUpper, hexUpperPermissive } from './formats/hex.ts'
export { formatUuid, parseUuid } from './formats/uuid.ts'
export { checkText, type EncodedText } from './memory/ascii.ts'
export { DecodeError, type DecodeErrorKind } from './read/error.ts'
export type { BlockCodec } from './stream/block-codec.ts'
export { decoderStream } from './stream/decoder-stream.ts'
export { encoderStream } from './stream/encoder-stream.ts'
export { wrapLines } from './write/wrap.ts'
