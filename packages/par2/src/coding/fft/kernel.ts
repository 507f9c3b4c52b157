import type { Scratch } from '@x/support/fft/scratch'

/** The most bytes of a slice that go into one row. */
export const MAX_STRIP_BYTES = 2048

/** The FFT's scratch, with the copies between its rows and strips of slices. `row` is an offset. Nothing is checked. */
export interface SliceScratch extends Scratch {
  /** row = factor · strip. The rest of the row's last block may hold anything afterwards. */
  loadRow(row: number, strip: Uint8Array, factor: number): void
  /** strip += factor · row. */
  addRow(row: number, strip: Uint8Array, factor: number): void
}

/** What an engine's transforms may be. The limits keep each within a few milliseconds. */
export interface TransformLimits {
  rows: number
  bytes: number
}

/** The limits of each engine. */
export const TRANSFORM_LIMITS: Record<'simd' | 'plain', TransformLimits> = {
  simd: { rows: 16384, bytes: 4_194_304 },
  plain: { rows: 2048, bytes: 1_048_576 },
}

/** Room for two transforms: the one in progress, and the sum of those before it. Only what is touched costs memory. */
export const SCRATCH_BYTES = 8_388_608
