// Arithmetic on arrays of bytes in GF(256), with the polynomial 0x11d.
import { buildFieldTables, type FieldTables, multiplyRegions } from '@x/galois'

let tables: FieldTables | undefined

function field(): FieldTables {
  tables ??= buildFieldTables(8)
  return tables
}

/** Overwrites `out` with the sum of 1 to 256 `inputs`, each times its factor. Does not check that all have one length. */
export function combine(factors: Uint8Array, inputs: Uint8Array[], out: Uint8Array): void {
  multiplyRegions({ field: field(), entries: factors }, inputs, [out], false)
}

/** Adds `factor` times `source` to the start of `target`. Does not check that `target` is long enough. */
export function addMultipleInPlace(target: Uint8Array, source: Uint8Array, factor: number): void {
  const matrix = { field: field(), entries: Uint8Array.of(factor) }
  multiplyRegions(matrix, [source], [target.subarray(0, source.length)], true)
}

/** Divides each of `bytes` by `divisor`. Does not check that it is not 0. */
export function divideInPlace(bytes: Uint8Array, divisor: number): void {
  const { expTable, logTable } = field()
  combine(Uint8Array.of(expTable[255 - logTable[divisor]]), [bytes], bytes)
}

/** `bytes` itself if it has at least `length` bytes, and otherwise a copy that zeros bring to that length. */
export function padded(bytes: Uint8Array, length: number): Uint8Array {
  if (bytes.length >= length) return bytes
  const longer = new Uint8Array(length)
  longer.set(bytes)
  return longer
}
