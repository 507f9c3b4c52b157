import { defineEncoding, definePreset, type Encoding } from '@x/radix'

const STANDARD = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'
const STANDARD_LOWER = 'abcdefghijklmnopqrstuvwxyz234567'
const HEX = '0123456789ABCDEFGHIJKLMNOPQRSTUV'
const HEX_LOWER = '0123456789abcdefghijklmnopqrstuv'

/**
 * Standard base32 (RFC 4648, section 6): upper case, padded with `=`. `decode` throws a `DecodeError` for anything else.
 *
 * @example
 * ```ts
 * import { base32 } from '@x/base32'
 *
 * base32.encode(new TextEncoder().encode('foo')) // => 'MZXW6==='
 * base32.decode('MZXW6===') // => [102, 111, 111]
 * ```
 */
export const base32: Encoding = /* @__PURE__ */ definePreset({ symbols: STANDARD, padding: '=' })

/**
 * `base32` without padding. Decoding rejects padded text.
 *
 * @example
 * ```ts
 * import { base32NoPad } from '@x/base32'
 *
 * base32NoPad.encode(Uint8Array.of(102)) // => 'MY'
 * ```
 */
export const base32NoPad: Encoding = /* @__PURE__ */ definePreset({ symbols: STANDARD })

/** `base32NoPad` that also reads lower case. */
export const base32NoPadNoCase: Encoding = /* @__PURE__ */ defineEncoding({
  symbols: STANDARD,
  translate: { from: STANDARD_LOWER, to: STANDARD },
})

/** `base32NoPad` that reads the look-alikes `0`, `1`, `l` and `8` as `O`, `I`, `I` and `B`. */
export const base32NoPadVisual: Encoding = /* @__PURE__ */ defineEncoding({
  symbols: STANDARD,
  translate: { from: '01l8', to: 'OIIB' },
})

/**
 * For one-time-password secrets as people paste them. It reads either case, skips ASCII white space and hyphens, accepts
 * text with or without padding, and does not check trailing bits. It writes what `base32NoPad` writes.
 *
 * @example
 * ```ts
 * import { base32Lenient } from '@x/base32'
 *
 * base32Lenient.decode('mzx w6') // => [102, 111, 111]
 * ```
 */
export const base32Lenient: Encoding = /* @__PURE__ */ defineEncoding({
  symbols: STANDARD,
  paddingMode: 'indifferent',
  checkTrailingBits: false,
  ignore: ' \t\n\v\f\r-',
  translate: { from: STANDARD_LOWER, to: STANDARD },
})

/**
 * Base32 with the extended hex alphabet (RFC 4648, section 7): upper case, padded.
 *
 * @example
 * ```ts
 * import { base32Hex } from '@x/base32'
 *
 * base32Hex.encode(Uint8Array.of(102)) // => 'CO======'
 * ```
 */
export const base32Hex: Encoding = /* @__PURE__ */ definePreset({ symbols: HEX, padding: '=' })

/** `base32Hex` without padding. Decoding rejects padded text. Texts sort in the same order as their bytes. */
export const base32HexNoPad: Encoding = /* @__PURE__ */ definePreset({ symbols: HEX })

/** The hashed owner names of NSEC3 (RFC 5155): `base32HexNoPad` written in lower case and read in either. */
export const base32Dnssec: Encoding = /* @__PURE__ */ defineEncoding({
  symbols: HEX_LOWER,
  translate: { from: HEX, to: HEX_LOWER },
})
