// The wire format as the guide specifies it, and a decoder that solves everything from the start.

function multiply(a, b) {
  let product = 0
  for (let bit = 7; bit >= 0; bit--) product = (product << 1) ^ (product & 128 ? 0x11d : 0) ^ ((b >> bit) & 1 ? a : 0)
  return product
}

function hash(start, values) {
  return values.reduce((h, value) => {
    const product = BigInt.asUintN(32, BigInt((h ^ value) >>> 0) * 0x9e3779b1n)
    return Number(product ^ (product >> 15n))
  }, start)
}

const bigEndian = (value, length) => [...Buffer.from(value.toString(16).padStart(2 * length, '0'), 'hex')]

function coefficients(sequence, count, key) {
  let h = hash(1, [...bigEndian(sequence, 5), count - 1, key])
  return Array.from({ length: count }, (_, i) => {
    h = hash(h, [i + 1])
    return 1 + (Math.floor(h / 256) % 255)
  })
}

/** Any packet with a right check, whether or not its fields make sense. */
export function slowPacket(first, stream, sequence, repairFields, body) {
  const fields = [...bigEndian(stream, 4), ...bigEndian(sequence, 5), ...repairFields]
  const check = hash(0, [3 + fields.length + body.length, first, ...fields]) >>> 16
  return Uint8Array.from([first, ...bigEndian(check, 2), ...fields, ...body])
}

const classOf = (window) => Math.max(0, Math.ceil(Math.log2(window)) - 1)

export const slowSource = ({ stream, window }, sequence, datagram) =>
  slowPacket(0x10 + classOf(window), stream, sequence, [], datagram)

/** `datagrams` end with the one numbered `sequence`. */
export function slowRepair({ stream, window }, sequence, key, datagrams) {
  const factors = coefficients(sequence, datagrams.length, key)
  const sum = []
  for (const [i, datagram] of datagrams.entries()) {
    for (const [at, byte] of [...bigEndian(datagram.length, 2), ...datagram].entries()) {
      sum[at] ^= multiply(factors[i], byte)
    }
  }
  return slowPacket(0x18 + classOf(window), stream, sequence, [datagrams.length - 1, key], sum)
}

/** Returns a function that takes a packet of a stream of `length` datagrams, and lists all that are determined. */
export function slowDecoder(length) {
  const rows = []
  return (packet) => {
    const sequence = Buffer.from(packet).readUIntBE(7, 5)
    const factors = packet[0] & 8 ? coefficients(sequence, packet[12] + 1, packet[13]) : [1]
    const without = (row, other) => {
      const pivot = other.findIndex(Boolean)
      return row[pivot] ? row.map((x, i) => multiply(x, other[pivot]) ^ multiply(other[i], row[pivot])) : row
    }
    const given = Array.from({ length }, (_, i) => factors[i - (sequence + 1 - factors.length)] ?? 0)
    const row = rows.reduce(without, given)
    if (row.some(Boolean)) rows.splice(0, rows.length, ...rows.map((other) => without(other, row)), row)
    return rows.filter((each) => each.filter(Boolean).length === 1).map((each) => each.findIndex(Boolean))
  }
}
