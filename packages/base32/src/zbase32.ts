import { defineEncoding, type Encoding } from '@x/radix'

/**
 * The alphabet of z-base-32. Importing it does not add an encoder to a bundle.
 *
 * @category Low level
 */
export const zbase32Symbols: string = 'ybndrfg8ejkmcpqxot1uwisza345h769'

/**
 * z-base-32: unpadded, written in lower case and read in either. For part of a byte, see `encodeBits`.
 *
 * @example
 * ```ts
 * import { zbase32 } from '@x/base32'
 *
 * zbase32.encode(Uint8Array.of(0x10, 0x11, 0x10)) // => 'nyety'
 * ```
 */
export const zbase32: Encoding = /* @__PURE__ */ defineEncoding({
  symbols: zbase32Symbols,
  translate: { from: 'YBNDRFG8EJKMCPQXOT1UWISZA345H769', to: zbase32Symbols },
})
