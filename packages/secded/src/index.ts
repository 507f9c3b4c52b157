export { type Hamming, type HammingResult, hamming8, hamming16, hamming32 } from './hamming.ts'
export { checkBytesOf, type ScrubResult, scrubInPlace } from './scrub.ts'
export { createSecded, type Secded, type SecdedLayout, type SecdedOptions, type SecdedResult } from './secded.ts'
