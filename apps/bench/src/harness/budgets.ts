/** The most that each of these imports may add to a bundle: bytes, minified and gzipped. CI holds them to it. */
export const BUDGETS = {
  base32: { source: "export { base32 } from '@x/base32'", atMost: 2400 },
  hamming32: { source: "export { hamming32 } from '@x/secded'", atMost: 800 },
  createReedSolomon: { source: "export { createReedSolomon } from '@x/reed-solomon/plain'", atMost: 3600 },
  createBch: { source: "export { createBch } from '@x/bch/plain'", atMost: 4800 },
  createErasureCode: { source: "export { createErasureCode } from '@x/fec'", atMost: 6000 },
  createHumanCode: { source: "export { createHumanCode } from '@x/humancode'", atMost: 6200 },
}

/** Imports that miss their budget, which the benchmarks report. CI keeps them from growing past these sizes. */
export const KNOWN_MISSES: Partial<Record<keyof typeof BUDGETS, number>> = {
  // Finding a code from its generator or from (n, k, t), and the checks of its calls, do not fit in readable source.
  createBch: 5450,
}
