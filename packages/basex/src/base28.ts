import { defineIntegerEncoding, type IntegerEncoding } from '@x/radix'

const BASE28 = '23456789bcdfghjkmnpqrstvwxyz'

/** Integers as tokens with no vowel or look-alike, written in lower case and read in either. Zero is `2`. */
export const base28: IntegerEncoding = /* @__PURE__ */ defineIntegerEncoding({
  symbols: BASE28,
  translate: { from: '23456789BCDFGHJKMNPQRSTVWXYZ', to: BASE28 },
})
