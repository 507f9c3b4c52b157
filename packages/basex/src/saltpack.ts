import { type BlockEncoding, defineBlockEncoding } from './blocks.ts'
import { BASE58, BASE62 } from './symbols.ts'

/** saltpack's base58, 19 bytes to 26 digits. Skips white space, punctuation, and even a mistyped `0`, `O`, `I` or `l`. */
export const saltpack58: BlockEncoding = /* @__PURE__ */ defineBlockEncoding({
  symbols: BASE58,
  blockBytes: 19,
  ignore: '\t\n\r !"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~0OIl',
})

/** `saltpack58` that skips nothing. */
export const saltpack58Strict: BlockEncoding = /* @__PURE__ */ defineBlockEncoding({ symbols: BASE58, blockBytes: 19 })

/**
 * saltpack's base62, which writes 32 bytes as 43 digits. Decoding skips tab, LF, CR, space and the `>` of quoted mail.
 *
 * @example
 * ```ts
 * import { saltpack62 } from '@x/basex'
 *
 * saltpack62.encode(Uint8Array.of(255)) // => '47'
 * ```
 */
export const saltpack62: BlockEncoding = /* @__PURE__ */ defineBlockEncoding({
  symbols: BASE62,
  blockBytes: 32,
  ignore: '\t\n\r >',
})

/** `saltpack62` that skips nothing. */
export const saltpack62Strict: BlockEncoding = /* @__PURE__ */ defineBlockEncoding({ symbols: BASE62, blockBytes: 32 })
