/** A `DataView` of the same memory. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
}

/** The parts end to end, in a new array. */
export function concatenate(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0))
  let at = 0
  for (const part of parts) {
    whole.set(part, at)
    at += part.length
  }
  return whole
}

/** The integers from `start` up to but not including `end`. */
export function range(start: number, end: number): number[] {
  const numbers: number[] = []
  for (let number = start; number < end; number++) numbers.push(number)
  return numbers
}
