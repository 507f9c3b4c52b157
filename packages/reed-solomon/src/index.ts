/**
 * Reed-Solomon error correction. It adds parity bytes to a block of data, and later uses them to find and correct
 * corrupted bytes. Start with {@link createReedSolomon}. For data longer than one block, use {@link encodeBlocks} and
 * {@link decodeBlocks}.
 *
 * @packageDocumentation
 */
export type { Engine } from '@x/galois'
export type { ReedSolomonOptions } from './code.ts'
export {
  type BlocksRefusal,
  type DecodeBlocksOptions,
  type DecodeBlocksResult,
  decodeBlocks,
  type LostBlock,
} from './decode-blocks.ts'
export { encodeBlocks } from './encode-blocks.ts'
export type { BlocksOptions } from './layout.ts'
export * from './presets.ts'
export { createReedSolomon } from './reed-solomon.ts'
export { type DecodeBlocksStreamOptions, decodeBlocksStream, encodeBlocksStream } from './streams.ts'
export type { Owned, Symbols } from './symbols.ts'
export type { Codeword, CorrectResult, DecodeOptions, DecodeResult, ReedSolomon, Refusal, Repair } from './types.ts'
export { createUncheckedCode, type UncheckedCode } from './unchecked.ts'
