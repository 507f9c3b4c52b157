/**
 * Codes for recovery keys and other data of up to 1,024 bytes, which survive several typos of any kind. Start with
 * {@link createLongCode}.
 *
 * @packageDocumentation
 */
export { createLongCode, type LongCode, type LongCodeOptions } from './long/long-code.ts'
export type { HumanCodeDecodeOptions, HumanCodeReading, HumanCodeResult } from './shared/codec.ts'
export type { Edit, EditKind, Reading, Refusal, WrongPrefix } from './shared/results.ts'
export type { HumanCodeEncodeOptions } from './shared/style.ts'
