import { describe, describeRange, rejectArgument } from './messages.ts'

/** Rejects anything but an integer from `min` to `max`, both included. */
export function checkInteger(name: string, value: unknown, min: number, max: number): asserts value is number {
  if (Number.isInteger(value) && (value as number) >= min && (value as number) <= max) return
  const allowed = min === max ? `${min}` : `an integer ${describeRange(min, max).replace('at', 'of at')}`
  rejectArgument(typeof value === 'number' ? RangeError : TypeError, name, allowed, value)
}

/** Rejects a value whose `typeof` is not `type`. */
export function checkType(name: string, value: unknown, type: 'boolean' | 'string' | 'number' | 'function'): void {
  if (typeof value !== type) rejectArgument(TypeError, name, `a ${type}`, value)
}

/** Rejects anything but an object. Does not look at its properties. */
export function checkObject(name: string, value: unknown): asserts value is object {
  if (typeof value !== 'object' || !value) rejectArgument(TypeError, name, 'an object', value)
}

/** Rejects a value that is not one of `choices`. */
export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (!choices.includes(value)) rejectArgument(RangeError, name, `one of ${choices.map(describe).join(', ')}`, value)
}
