// The field in use, with the tables of src/field.ts. An entry of `expTable` has 16 bits, and every other value has 32.

export let bits: u32 = 0
/** The number of non-zero elements. The logarithm of 0 is twice this, where the zeros of `expTable` begin. */
export let order: u32 = 0
let expTable: usize = 0
let logTable: usize = 0

export function useField(fieldBits: u32, exps: usize, logs: usize): void {
  bits = fieldBits
  order = (1 << fieldBits) - 1
  expTable = exps
  logTable = logs
}

export function get(array: usize, index: u32): u32 {
  return load<u32>(array + 4 * index)
}

export function put(array: usize, index: u32, value: u32): void {
  store<u32>(array + 4 * index, value)
}

export function exp(n: u32): u32 {
  return load<u16>(expTable + 2 * n)
}

export function log(a: u32): u32 {
  return get(logTable, a)
}

/** 2n modulo the order, where n is below it. Subtracting too much wraps round to a huge number, which `min` drops. */
export function logOfSquare(n: u32): u32 {
  return min<u32>(n << 1, (n << 1) - order)
}

/** The same as `log(div(a, exp(n)))`, with one look-up to wait for instead of three. */
export function logOfQuotient(a: u32, n: u32): u32 {
  const difference: u32 = log(a) - n
  return select<u32>(min<u32>(difference, difference + order), order << 1, a)
}

export function mul(a: u32, b: u32): u32 {
  return exp(log(a) + log(b))
}

/** b must not be 0. */
export function div(a: u32, b: u32): u32 {
  return exp(log(a) + order - log(b))
}

/** Adds `exp(logFactor)` times the coefficients whose logarithms are at `logs` to `target`. */
export function addScaled(target: usize, logs: usize, count: u32, logFactor: u32): void {
  const products = expTable + 2 * logFactor
  for (let i: u32 = 0; i < count; i++) put(target, i, get(target, i) ^ load<u16>(products + 2 * get(logs, i)))
}

export function takeLogs(logs: usize, source: usize, count: u32): void {
  for (let i: u32 = 0; i < count; i++) put(logs, i, log(get(source, i)))
}
