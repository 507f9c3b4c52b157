import { defineEncoding } from './define.ts'
import { definePreset, type Encoding } from './engine.ts'

const LOWER = '0123456789abcdef'
const UPPER = '0123456789ABCDEF'

/** Hex that is written in lower case and read in either. */
export const hex: Encoding = /* @__PURE__ */ defineEncoding({
  symbols: LOWER,
  translate: { from: 'ABCDEF', to: 'abcdef' },
})

/** Hex in lower case only. */
export const hexLower: Encoding = /* @__PURE__ */ definePreset({ symbols: LOWER })

/** Hex in upper case only: base16 of RFC 4648. */
export const hexUpper: Encoding = /* @__PURE__ */ definePreset({ symbols: UPPER })

/** Hex that is written in upper case and read in either. */
export const hexUpperPermissive: Encoding = /* @__PURE__ */ defineEncoding({
  symbols: UPPER,
  translate: { from: 'abcdef', to: 'ABCDEF' },
})
