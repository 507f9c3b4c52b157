/**
 * Hex, and the engine under base32 and base64. Start with {@link hex}, or with {@link defineEncoding} for an alphabet
 * of your own.
 *
 * @packageDocumentation
 */
export { type Alphabet, defineAlphabet } from './alphabet.ts'
export { checkText, type EncodedText } from './ascii.ts'
export type { BlockCodec } from './block-codec.ts'
export { checkNoOptions, checkTextLength } from './call-checks.ts'
export { decoderStream } from './decoder-stream.ts'
export { defineEncoding } from './define.ts'
export { encoderStream } from './encoder-stream.ts'
export type { Codec, Encoding } from './encoding.ts'
export { DecodeError, type DecodeErrorKind } from './error.ts'
export { hex, hexLower, hexUpper, hexUpperPermissive } from './hex.ts'
export { defineIntegerEncoding, type IntegerEncoding, type IntegerSpec } from './integer.ts'
export { isValid } from './is-valid.ts'
export { definePreset, type PresetSpec } from './preset.ts'
export { regroupBits } from './regroup.ts'
export type { AlphabetSpec, EncodingSpec, PaddingMode, Wrap } from './spec.ts'
export type { SpecError, SpecErrorReason } from './spec-checks.ts'
export { formatUuid, parseUuid } from './uuid.ts'
export { wrapLines } from './wrap.ts'
