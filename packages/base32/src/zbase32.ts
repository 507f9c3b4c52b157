import { defineEncoding, type Encoding } from '@x/radix'

/** The alphabet of z-base-32, for use without the engine. */
export const zbase32Symbols: string = 'ybndrfg8ejkmcpqxot1uwisza345h769'

/** z-base-32: unpadded, written in lower case and read in either. For part of a byte, see `encodeBits`. */
export const zbase32: Encoding = /* @__PURE__ */ defineEncoding({
  symbols: zbase32Symbols,
  translate: { from: 'YBNDRFG8EJKMCPQXOT1UWISZA345H769', to: zbase32Symbols },
})
