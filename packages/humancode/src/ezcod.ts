/**
 * ezpwd's EZCOD format: a latitude and a longitude as a short code, with parity that detects or corrects typos. Start
 * with {@link createEzcod}.
 *
 * @packageDocumentation
 */

export type { Cell, Coordinates } from './ezcod/cells.ts'
export {
  type BadCharacter,
  createEzcod,
  type Ezcod,
  type EzcodDecodeOptions,
  type EzcodOptions,
  type EzcodReading,
  type EzcodResult,
} from './ezcod/codec.ts'
export { type CoordinatesResult, parseCoordinates } from './ezcod/coordinates.ts'
export type { CoordinatesRefusal } from './ezcod/place-error.ts'
export type { EzcodEncodeOptions } from './ezcod/text.ts'
export type { Edit, EditKind, Reading, Refusal } from './shared/results.ts'
