const THREE_DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 })
const TWO_DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 2 })
const TIME_UNITS = ['s', 'ms', 'µs', 'ns']

/** A measurement, to three significant digits. */
export function figure(value: number): string {
  return THREE_DIGITS.format(value)
}

/** A ratio for the summary, such as `7.3×`. */
export function multiple(ratio: number): string {
  return `${TWO_DIGITS.format(ratio)}×`
}

/** A time, in the largest unit of which it is at least one. */
export function duration(seconds: number): string {
  let step = 0
  while (step < TIME_UNITS.length - 1 && seconds * 1000 ** step < 1) step++
  return `${figure(seconds * 1000 ** step)} ${TIME_UNITS[step]}`
}
