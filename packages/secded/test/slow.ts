/** The word for `value`, by listing the columns and adding them up bit by bit. */
export function slowEncode(dataBits, value, layout = 'extended') {
  let r = 2
  while (2 ** r - r - 1 < dataBits) r++
  const bits = [...value.toString(2)].reverse()
  let check = 0
  for (let column = 2 ** r - 1, j = 0; j < bits.length; column--) {
    if (column & (column - 1) && bits[j++] === '1') check ^= column
  }
  const word = (value << BigInt(r + 1)) | BigInt(check << 1)
  const weight = (layout === 'extended' ? word : check).toString(2).replaceAll('0', '').length
  return word | BigInt(weight % 2)
}

export const toBuffer = (integer, length) =>
  new Uint8Array(Buffer.from(integer.toString(16).padStart(2 * length, '0'), 'hex'))

export const toInteger = (bytes) => BigInt(`0x${Buffer.from(bytes).toString('hex')}`)

/** A copy with these bits flipped, bit 0 being the lowest of the last byte. */
export function flipped(bytes, ...bits) {
  const copy = Uint8Array.from(bytes)
  for (const bit of bits) copy[copy.length - 1 - (bit >> 3)] ^= 1 << (bit & 7)
  return copy
}
