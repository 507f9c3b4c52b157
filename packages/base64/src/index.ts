/**
 * Base64 in its standard, URL-safe and MIME forms. Start with {@link base64}, or with {@link base64Lenient} for text that
 * people paste.
 *
 * @packageDocumentation
 */
export {
  DecodeError,
  type DecodeErrorKind,
  decoderStream,
  type EncodedText,
  type Encoding,
  type EncodingSpec,
  encoderStream,
  isValid,
  type PaddingMode,
} from '@x/radix'
export { defineBase64 } from './define.ts'
export {
  base64,
  base64Lenient,
  base64Mime,
  base64MimePermissive,
  base64NoPad,
  base64Url,
  base64UrlNoPad,
} from './presets.ts'
