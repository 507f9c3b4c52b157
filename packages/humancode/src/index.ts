/**
 * Short codes that people can type with mistakes and still have accepted, for gift cards, licence keys and pairing
 * codes. Start with {@link createHumanCode}.
 *
 * @packageDocumentation
 */

export { type RandomCode, type RandomCodeOptions, randomCode, randomData } from './shared/random.ts'
export type { Edit, EditKind, Reading, Refusal } from './shared/results.ts'
export {
  createHumanCode,
  type HumanCode,
  type HumanCodeDecodeOptions,
  type HumanCodeEncodeOptions,
  type HumanCodeOptions,
  type HumanCodeReading,
  type HumanCodeResult,
} from './short/human-code.ts'
