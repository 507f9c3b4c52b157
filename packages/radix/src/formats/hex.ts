import type { Encoding } from '../codec/encoding.ts'
import { defineEncoding } from '../define/define-encoding.ts'
import { definePreset } from '../define/define-preset.ts'

const LOWER = '0123456789abcdef'
const UPPER = '0123456789ABCDEF'

/**
 * Hex that is written in lower case and read in either case.
 *
 * @example
 * ```ts
 * import { hex } from '@x/radix'
 *
 * hex.encode(Uint8Array.of(192, 255, 238)) // => 'c0ffee'
 * hex.decode('C0FFEE') // => [192, 255, 238]
 * ```
 */
export const hex: Encoding = /* @__PURE__ */ defineEncoding({
  symbols: LOWER,
  translate: { from: 'ABCDEF', to: 'abcdef' },
})

/** Hex in lower case only. */
export const hexLower: Encoding = /* @__PURE__ */ definePreset({ symbols: LOWER })

/** Hex in upper case only: base16 of RFC 4648. */
export const hexUpper: Encoding = /* @__PURE__ */ definePreset({ symbols: UPPER })

/** Hex that is written in upper case and read in either case. */
export const hexUpperPermissive: Encoding = /* @__PURE__ */ defineEncoding({
  symbols: UPPER,
  translate: { from: 'abcdef', to: 'ABCDEF' },
})
