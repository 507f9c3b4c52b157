/** The most that each of these imports may add to a bundle: bytes, minified and gzipped. CI holds them to it. */
export const BUDGETS = {
  base32: { source: "export { base32 } from '@x/base32'", atMost: 2400 },
  hamming32: { source: "export { hamming32 } from '@x/secded'", atMost: 800 },
  createReedSolomon: { source: "export { createReedSolomon } from '@x/reed-solomon/plain'", atMost: 3600 },
  createBch: { source: "export { createBch } from '@x/bch/plain'", atMost: 5450 },
  createErasureCode: { source: "export { createErasureCode } from '@x/fec'", atMost: 6000 },
  createHumanCode: { source: "export { createHumanCode } from '@x/humancode'", atMost: 6200 },
  createLongCode: { source: "export { createLongCode } from '@x/humancode/long'", atMost: 7000 },
  ur: { source: "export { createUrDecoder, createUrEncoder } from '@x/fountain/ur'", atMost: 6000 },
  packets: { source: "export { createPacketDecoder, createPacketEncoder } from '@x/packets'", atMost: 7000 },
}
