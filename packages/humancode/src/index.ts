export {
  createHumanCode,
  type HumanCode,
  type HumanCodeDecodeOptions,
  type HumanCodeEncodeOptions,
  type HumanCodeOptions,
  type HumanCodeReading,
  type HumanCodeResult,
} from './human-code.ts'
export { randomData } from './random.ts'
export type { Edit, EditKind, Reading, Refusal } from './results.ts'
