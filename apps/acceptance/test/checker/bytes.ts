export { seededBytes } from '../../../../tools/seeded-bytes.ts'

export const fromHex = (text) => Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16))

export function concat(parts) {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0))
  let at = 0
  for (const part of parts) {
    whole.set(part, at)
    at += part.length
  }
  return whole
}

export const sha256 = async (parts) => new Uint8Array(await crypto.subtle.digest('SHA-256', concat(parts)))

/** A copy of `bytes` with those bits flipped, counting from the lowest of the first byte. */
export function flipped(bytes, bits) {
  const copy = bytes.slice()
  for (const bit of bits) copy[bit >> 3] ^= 1 << (bit & 7)
  return copy
}
