/**
 * Decoding for text that a person has pasted. {@link decodePasted} reads wrappers such as PEM blocks and `0x` prefixes,
 * and says why other text cannot be read.
 *
 * @packageDocumentation
 */
export { createPastedTextDecoder, decodePasted, type PastedTextDecoder } from './pasted/decoder.ts'
export { PastedTextError } from './pasted/error.ts'
export type { NamedCodec, PasteOptions, Place } from './pasted/options.ts'
