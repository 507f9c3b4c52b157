/**
 * Short codes that people can type with mistakes and still have accepted, for gift cards, licence keys and pairing
 * codes. Start with {@link createHumanCode}.
 *
 * @packageDocumentation
 */
export {
  createHumanCode,
  type HumanCode,
  type HumanCodeDecodeOptions,
  type HumanCodeEncodeOptions,
  type HumanCodeOptions,
  type HumanCodeReading,
  type HumanCodeResult,
} from './human-code.ts'
export { type RandomCode, type RandomCodeOptions, randomCode, randomData } from './random.ts'
export type { Edit, EditKind, Reading, Refusal } from './results.ts'
