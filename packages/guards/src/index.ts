// Each check throws a TypeError or RangeError that names the argument, its value and what is allowed.
// Messages are built only on failure, and every byte here is paid for in every bundle.

/** A short, single-line rendering of any value, for an error message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 80))
  return Object(value) === value ? {}.toString.call(value).slice(8, -1) : String(value)
}

/** Throws "`name` must be `allowed`, got `value`". */
export function refuse(kind: ErrorConstructor, name: string, allowed: string, value: unknown): never {
  throw new kind(`${name} must be ${allowed}, got ${describe(value)}`)
}

/** Whether `value` is a `Uint8Array` of any realm, a `Buffer` included. */
export function isBytes(value: unknown): value is Uint8Array {
  return (
    value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array')
  )
}

/** Refuses anything but a `Uint8Array`. Does not check its length. */
export function checkBytes(name: string, value: unknown): asserts value is Uint8Array {
  if (!isBytes(value)) refuse(TypeError, name, 'a Uint8Array', value)
}

/** Refuses anything but an integer from `min` to `max`, both included. */
export function checkInteger(name: string, value: unknown, min: number, max: number): asserts value is number {
  if (!Number.isInteger(value) || (value as number) < min || (value as number) > max) {
    refuse(typeof value === 'number' ? RangeError : TypeError, name, `an integer from ${min} to ${max}`, value)
  }
}

/** Refuses a value whose `typeof` is not `type`. */
export function checkType(name: string, value: unknown, type: 'boolean' | 'string' | 'number' | 'function'): void {
  if (typeof value !== type) refuse(TypeError, name, `a ${type}`, value)
}

/** Refuses anything but an object. Does not look at its properties. */
export function checkObject(name: string, value: unknown): asserts value is object {
  if (typeof value !== 'object' || !value) refuse(TypeError, name, 'an object', value)
}

/** Refuses anything but an array, of exactly `length` items if that is given. Does not look at the items. */
export function checkArray(name: string, value: unknown, length?: number): void {
  if (!Array.isArray(value)) refuse(TypeError, name, 'an array', value)
  if (length !== undefined) checkLength(name, value, length)
}

/** Refuses an array or typed array that does not have exactly `length` items. */
export function checkLength(name: string, value: ArrayLike<unknown>, length: number): void {
  if (value.length !== length) refuse(RangeError, `${name}.length`, `${length}`, value.length)
}

/** Refuses a value that is not one of `choices`. */
export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (!choices.includes(value)) refuse(RangeError, name, `one of ${choices.map(describe).join(', ')}`, value)
}

/**
 * Refuses anything but `count` byte arrays of one length, and returns that length (-1 if there is no array).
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
    if (!isBytes(bytes)) refuse(TypeError, `${name}[${i}]`, 'a Uint8Array', bytes)
    if (common < 0) common = bytes.length
    else if (bytes.length !== common) checkLength(`${name}[${i}]`, bytes, common)
  }
  return common
}
