/**
 * Faster hex, base32 and base64 for large data, on WebAssembly SIMD. Pass any encoding to {@link accelerate}.
 *
 * @packageDocumentation
 */
export type { WholeBlockDecoder } from './codec/encoding.ts'
export { type AcceleratedEncoding, accelerate } from './simd/accelerate.ts'
export { wrapLinesInPlace } from './simd/lines.ts'
