import { describeRange, rejectArgument } from './messages.ts'

/** Whether `value` is a `Uint8Array` of any realm, a `Buffer` included. */
export function isBytes(value: unknown): value is Uint8Array {
  return (
    value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array')
  )
}

/** Rejects anything but a `Uint8Array`. Does not check its length. */
export function checkBytes(name: string, value: unknown): asserts value is Uint8Array {
  if (!isBytes(value)) rejectArgument(TypeError, name, 'a Uint8Array', value)
}

/**
 * Rejects an array or typed array that does not have `min` items, or from `min` to `max`: "out must have 4 bytes,
 * got 3". The message ends with `advice`, if that is given.
 */
export function checkLength(
  name: string,
  value: ArrayLike<unknown>,
  min: number,
  max: number = min,
  advice?: string,
): void {
  if (value.length >= min && value.length <= max) return
  const range = describeRange(min, max)
  const unit = value instanceof Uint8Array ? 'byte' : 'item'
  const plural = /\b1$/.test(range) ? '' : 's'
  throw new RangeError(`${name} must have ${range} ${unit}${plural}, got ${value.length}${advice ? `; ${advice}` : ''}`)
}

/** Rejects anything but an array, of exactly `length` items if that is given. Does not look at the items. */
export function checkArray(name: string, value: unknown, length?: number): void {
  if (!Array.isArray(value)) rejectArgument(TypeError, name, 'an array', value)
  if (length !== undefined) checkLength(name, value, length)
}

/**
 * Rejects anything but `count` byte arrays of one length, and returns that length (-1 if there is no array).
 * The length must be `length` unless that is -1. With `gaps`, null and undefined may stand for an array.
 */
export function checkByteArrays(
  name: string,
  arrays: readonly unknown[],
  count: number,
  length: number = -1,
  gaps: boolean = false,
): number {
  checkArray(name, arrays, count)
  let common = length
  for (let i = 0; i < count; i++) {
    const bytes = arrays[i]
    if (gaps && (bytes === null || bytes === undefined)) continue
    if (!isBytes(bytes)) rejectArgument(TypeError, `${name}[${i}]`, 'a Uint8Array', bytes)
    if (common < 0) common = bytes.length
    else if (bytes.length !== common) checkLength(`${name}[${i}]`, bytes, common)
  }
  return common
}

/** Rejects an `output` that shares memory with `other`, which writing to it would change. */
export function checkNoOverlap(name: string, output: ArrayBufferView, otherName: string, other: ArrayBufferView): void {
  if (output.buffer !== other.buffer) return
  const start = Math.max(output.byteOffset, other.byteOffset)
  const end = Math.min(output.byteOffset + output.byteLength, other.byteOffset + other.byteLength)
  if (start < end) throw new RangeError(`${name} overlaps ${otherName}; give each an array of its own`)
}
