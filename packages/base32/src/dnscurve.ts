import { defineEncoding, type Encoding } from '@x/radix'

const DNSCURVE = '0123456789bcdfghjklmnpqrstuvwxyz'

/** DNSCurve's base32: low bit first, unpadded, written in lower case and read in either. */
export const base32Dnscurve: Encoding = /* @__PURE__ */ defineEncoding({
  symbols: DNSCURVE,
  bitOrder: 'lsb',
  translate: { from: '0123456789BCDFGHJKLMNPQRSTUVWXYZ', to: DNSCURVE },
})
