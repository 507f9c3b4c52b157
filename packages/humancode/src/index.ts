/**
 * Short codes that people can type with mistakes and still have accepted, for gift cards, licence keys and pairing
 * codes. Start with {@link createHumanCode}.
 *
 * @packageDocumentation
 */

export type { InputCodec } from './input/cells.ts'
export { type FormattedInput, formatInput, type InputOptions } from './input/format-input.ts'
export type { HumanCodeDecodeOptions, HumanCodeReading, HumanCodeResult } from './shared/codec.ts'
export type { Layout } from './shared/layout.ts'
export { type RandomCode, type RandomCodeOptions, randomCode, randomData } from './shared/random.ts'
export type { Edit, EditKind, Reading, Refusal, WrongPrefix } from './shared/results.ts'
export type { HumanCodeEncodeOptions } from './shared/style.ts'
export { createHumanCode, type HumanCode, type HumanCodeOptions, type UnprefixedHumanCode } from './short/human-code.ts'
