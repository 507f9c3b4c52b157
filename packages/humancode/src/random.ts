import { checkInteger } from '@x/guards'

/** `bits` bits from `crypto.getRandomValues`, 1 to 150, as the new bytes that a human code of that size encodes. */
export function randomData(bits: number): Uint8Array<ArrayBuffer> {
  checkInteger('bits', bits, 1, 150)
  const data = crypto.getRandomValues(new Uint8Array(Math.ceil(bits / 8)))
  data[data.length - 1] &= 255 << (-bits & 7)
  return data
}
