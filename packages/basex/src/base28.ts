import { defineIntegerEncoding, type IntegerEncoding } from '@x/radix'

const BASE28 = '23456789bcdfghjkmnpqrstvwxyz'

/**
 * Writes integers as tokens with no vowels or look-alikes, in lower case, and reads either case. Zero is `2`.
 *
 * @example
 * ```ts
 * import { base28 } from '@x/basex'
 *
 * base28.encode(447163) // => 'rdd5'
 * ```
 */
export const base28: IntegerEncoding = /* @__PURE__ */ defineIntegerEncoding({
  symbols: BASE28,
  translate: { from: '23456789BCDFGHJKMNPQRSTVWXYZ', to: BASE28 },
})
