/**
 * Sends a message over a one-way link as an endless series of parts, which the receiver can join at any time. The parts
 * are those of Multipart UR. Start with {@link createFountainEncoder} and {@link createFountainDecoder}. For QR codes,
 * use the text form in `@x/fountain/ur`.
 *
 * @packageDocumentation
 */
export { createFountainDecoder, type FountainDecoder } from './decoder.ts'
export { createFountainEncoder, type FountainEncoder, type FountainEncoderOptions } from './encoder.ts'
export type { FountainDecoderOptions, FountainProgress, FountainRefusal, FountainResult } from './receiver.ts'
