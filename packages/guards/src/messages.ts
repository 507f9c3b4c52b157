/** A short, single-line rendering of any value, for an error message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 80))
  if (typeof value === 'bigint') return `${value}n`
  return Object(value) === value ? {}.toString.call(value).slice(8, -1) : String(value)
}

/** Throws "`name` must be `allowed`, got `value`", followed by `advice` on what to do instead. */
export function rejectArgument(
  kind: ErrorConstructor,
  name: string,
  allowed: string,
  value: unknown,
  advice?: string,
): never {
  throw new kind(`${name} must be ${allowed}, got ${describe(value)}${advice ? `; ${advice}` : ''}`)
}

/** A range of integers in words: "4", "at least 8" or "from 1 to 251". */
export function describeRange(min: number, max: number): string {
  if (min === max) return `${min}`
  // A larger maximum, such as `Infinity` or `Number.MAX_SAFE_INTEGER`, is not worth mentioning.
  return max < 1e15 ? `from ${min} to ${max}` : `at least ${min}`
}
