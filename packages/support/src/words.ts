// Codes on words take a number or a bigint, and answer in the same type where the code's words fit a number.
import { rejectArgument } from '@x/guards'

/** A number holds integers of up to this many bits exactly. */
const NUMBER_BITS = 53

/** `value` as a bigint. Throws unless it is an exact, unsigned integer of at most `bits` bits. */
export function readWord(name: string, value: unknown, bits: number): bigint {
  if (typeof value !== 'number' && typeof value !== 'bigint') {
    rejectArgument(TypeError, name, 'a number or a bigint', value)
  }
  const word = typeof value === 'bigint' || Number.isSafeInteger(value) ? BigInt(value) : undefined
  if (word !== undefined && word >> BigInt(bits) === 0n) return word
  rejectArgument(RangeError, name, `an unsigned integer of at most ${bits} bits`, value, adviceOn(value, bits))
}

function adviceOn(value: number | bigint, bits: number): string | undefined {
  if (typeof value === 'bigint') return undefined
  if (value < 0) return 'the operators ^, | and << give signed results, so follow them with >>> 0'
  return bits > NUMBER_BITS && value >= 2 ** NUMBER_BITS
    ? 'a number this large is not exact, so pass a bigint'
    : undefined
}

/** `result` as a number if `given` is one and words of `wordBits` bits fit a number, and otherwise as a bigint. */
export function inTypeOf(given: number | bigint, wordBits: number, result: bigint): number | bigint {
  return typeof given === 'number' && wordBits <= NUMBER_BITS ? Number(result) : result
}
