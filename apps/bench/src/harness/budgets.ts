/** The most that each of these imports may add to a bundle: bytes, minified and gzipped. CI holds them to it. */
export const BUDGETS = {
  base32: { source: "export { base32 } from '@x/base32'", atMost: 2000 },
  hamming32: { source: "export { hamming32 } from '@x/secded'", atMost: 700 },
  createReedSolomon: { source: "export { createReedSolomon } from '@x/reed-solomon/plain'", atMost: 3000 },
  createBch: { source: "export { createBch } from '@x/bch/plain'", atMost: 4000 },
  createErasureCode: { source: "export { createErasureCode } from '@x/fec'", atMost: 5000 },
  createHumanCode: { source: "export { createHumanCode } from '@x/humancode'", atMost: 5000 },
}
