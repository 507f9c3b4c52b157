/**
 * ezpwd's RSKEY format: a licence key of up to 18 bytes, with parity that corrects typos. Start with
 * {@link createRsKey}.
 *
 * @packageDocumentation
 */
export {
  createRsKey,
  type RsKey,
  type RsKeyEncodeOptions,
  type RsKeyOptions,
  type RsKeyReading,
  type RsKeyResult,
} from './rskey/codec.ts'
export type { DecodeLimits } from './shared/limits.ts'
export type { Edit, EditKind, Reading, Refusal } from './shared/results.ts'
