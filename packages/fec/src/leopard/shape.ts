import { checkInteger, rejectArgument } from '@x/guards'
import { powerOfTwoFrom, SYMBOLS } from '@x/support/fft/symbols'

function nearestShapes(dataShards: number, parityShards: number): string {
  const mostData = SYMBOLS - powerOfTwoFrom(parityShards)
  const mostParity = powerOfTwoFrom(SYMBOLS - dataShards + 1) / 2
  const shapes = []
  if (mostData >= 1) shapes.push(`${mostData} + ${parityShards}`)
  if (mostParity >= 1) shapes.push(`${dataShards} + ${mostParity}`)
  return shapes.join(' or ') || `${SYMBOLS / 2} + ${SYMBOLS / 2}`
}

/** Rejects counts that are not integers, or that need more points than the field has. */
export function checkShape(dataShards: number, parityShards: number): void {
  const areCounts =
    Number.isInteger(dataShards) && Number.isInteger(parityShards) && dataShards > 0 && parityShards >= 0
  if (areCounts && dataShards + powerOfTwoFrom(parityShards) > SYMBOLS) {
    throw new RangeError(
      `dataShards + (parityShards rounded up to a power of two) must be at most ${SYMBOLS}, ` +
        `got ${dataShards} + ${parityShards}; the nearest that works is ${nearestShapes(dataShards, parityShards)}`,
    )
  }
  checkInteger('dataShards', dataShards, 1, SYMBOLS - 1)
  checkInteger('parityShards', parityShards, 0, SYMBOLS / 2)
}

/** Rejects a length that is not a whole number of 16-bit symbols. */
export function checkShardLength(length: number): void {
  if (length % 2)
    rejectArgument(RangeError, 'the length of the shards', 'even', length, 'add a byte of padding to each')
}
