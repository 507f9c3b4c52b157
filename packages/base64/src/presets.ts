import { definePreset, type Encoding } from '@x/radix'
import { defineBase64 } from './define.ts'
import { withNativeCodec } from './native.ts'
import { STANDARD, URL_SAFE } from './symbols.ts'

/**
 * Standard base64 (RFC 4648, section 4): `+` and `/`, padded with `=`. `decode` throws a `DecodeError` for anything else.
 *
 * @example
 * ```ts
 * import { base64 } from '@x/base64'
 *
 * base64.encode(Uint8Array.of(251, 255)) // => '+/8='
 * base64.decode('+/8=') // => [251, 255]
 * ```
 */
export const base64: Encoding = /* @__PURE__ */ withNativeCodec(
  /* @__PURE__ */ definePreset({ symbols: STANDARD, padding: '=' }),
  'base64',
)

/** `base64` without padding. Decoding rejects padded text. */
export const base64NoPad: Encoding = /* @__PURE__ */ withNativeCodec(
  /* @__PURE__ */ definePreset({ symbols: STANDARD }),
  'base64',
)

/**
 * URL-safe base64 (RFC 4648, section 5): `-` and `_`, padded with `=`.
 *
 * @example
 * ```ts
 * import { base64Url } from '@x/base64'
 *
 * base64Url.encode(Uint8Array.of(251, 255)) // => '-_8='
 * ```
 */
export const base64Url: Encoding = /* @__PURE__ */ withNativeCodec(
  /* @__PURE__ */ definePreset({ symbols: URL_SAFE, padding: '=' }),
  'base64url',
)

/**
 * `base64Url` without padding, as in JSON Web Tokens. Decoding rejects padded text.
 *
 * @example
 * ```ts
 * import { base64UrlNoPad } from '@x/base64'
 *
 * base64UrlNoPad.decode('-_8') // => [251, 255]
 * ```
 */
export const base64UrlNoPad: Encoding = /* @__PURE__ */ withNativeCodec(
  /* @__PURE__ */ definePreset({ symbols: URL_SAFE }),
  'base64url',
)

/**
 * For base64 as people paste it. It reads all that `atob` reads, with the same bytes, and the URL-safe alphabet too:
 * padding is optional, ASCII white space is skipped, and trailing bits are not checked. It writes what `base64` writes.
 *
 * @example
 * ```ts
 * import { base64Lenient } from '@x/base64'
 *
 * base64Lenient.decode('Pz8_ Pw') // => Uint8Array.of(63, 63, 63, 63)
 * ```
 */
export const base64Lenient: Encoding = /* @__PURE__ */ defineBase64({
  symbols: STANDARD,
  padding: '=',
  paddingMode: 'indifferent',
  checkTrailingBits: false,
  ignore: ' \t\n\f\r',
  translate: { from: '-_', to: '+/' },
})

/**
 * MIME (RFC 2045): `base64` in lines of 76 characters, each ending in CR LF. Decoding skips CR and LF, and nothing else.
 *
 * @example
 * ```ts
 * import { base64Mime } from '@x/base64'
 *
 * base64Mime.encode(Uint8Array.of(251, 255)) // => '+/8=\r\n'
 * ```
 */
export const base64Mime: Encoding = /* @__PURE__ */ defineBase64({
  symbols: STANDARD,
  padding: '=',
  wrap: { width: 76, separator: '\r\n' },
})

/** `base64Mime` that does not check trailing bits. */
export const base64MimePermissive: Encoding = /* @__PURE__ */ defineBase64({
  symbols: STANDARD,
  padding: '=',
  checkTrailingBits: false,
  wrap: { width: 76, separator: '\r\n' },
})
