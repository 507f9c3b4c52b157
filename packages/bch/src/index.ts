/**
 * Binary BCH codes, which correct scattered bit errors in radio packets and NAND flash. Start with {@link createBch}
 * for bytes, {@link createWordBch} for numbers, or {@link createNandCodec} for a raw NAND dump.
 *
 * @packageDocumentation
 */
export type { Engine } from '@x/galois'
export { createBch } from './bch.ts'
export type { NandSample } from './nand/candidates.ts'
export {
  createNandBch,
  type NandBch,
  type NandBchOptions,
  type NandCorrectOptions,
  type NandCorrectResult,
} from './nand/code.ts'
export { nandLayouts } from './nand/controllers.ts'
export { createNandCodec, type NandCodec, type NandDumpOptions, type NandDumpResult } from './nand/dump.ts'
export type { NandLayout, NandSpan, NandStepCode, NandStepLayout } from './nand/layout.ts'
export type { NandControllerOptions, NandGeometry, NandLayouts } from './nand/preset-types.ts'
export { findNandBch, type NandMatch } from './nand/search.ts'
export type { BchOptions, BchPolynomialOptions } from './options.ts'
export { correctPackedInPlace, encodePackedInPlace, type PackedCorrectOptions, type PackedOptions } from './packed.ts'
export { cospasSarsat, dvbS2, p25, pocsag, qrFormat } from './presets.ts'
export type * from './types.ts'
export { createWordBch, type WordBch, type WordDecodeOptions, type WordResult } from './word.ts'
