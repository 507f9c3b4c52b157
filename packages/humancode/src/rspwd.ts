/**
 * ezpwd's rspwd format: parity characters after a password, so that a typo in it can be corrected. Start with
 * {@link createRsPassword}.
 *
 * @packageDocumentation
 */
export {
  createRsPassword,
  type RsPassword,
  type RsPasswordOptions,
  type RsPasswordReading,
  type RsPasswordResult,
} from './rspwd/codec.ts'
export type { DecodeLimits } from './shared/limits.ts'
export type { Edit, EditKind, Reading, Refusal } from './shared/results.ts'
