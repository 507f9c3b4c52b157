/**
 * Hamming codes that correct one flipped bit in a word and detect two (SECDED). Start with {@link checkBytesOf} and
 * {@link scrubInPlace} for a buffer, or {@link hamming32} for a number.
 *
 * @packageDocumentation
 */
export { type Hamming, type HammingResult, hamming8, hamming16, hamming32 } from './hamming.ts'
export { createHsiao, type Hsiao, type HsiaoDecodeOptions, type HsiaoOptions, type HsiaoResult } from './hsiao.ts'
export {
  createNandHamming,
  type NandHamming,
  type NandHammingCorrectOptions,
  type NandHammingOptions,
  type NandHammingResult,
} from './nand-hamming.ts'
export { checkBytesOf, type ScrubResult, scrubInPlace } from './scrub.ts'
export { createSecded, type Secded, type SecdedLayout, type SecdedOptions, type SecdedResult } from './secded.ts'
