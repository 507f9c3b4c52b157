// The Leopard code from its definition, sharing nothing with the source: no transform, no logarithm.

/** a·b as polynomials modulo x^16 + x^5 + x^3 + x^2 + 1. */
function multiplyElements(a: number, b: number) {
  let product = 0
  for (let bit = 15; bit >= 0; bit--) {
    product <<= 1
    if (product & 0x10000) product ^= 0x1002d
    if ((b >> bit) & 1) product ^= a
  }
  return product
}

const basis = '0001 acca 3c0e 163e c582 ed2e 914c 4012 6c98 10d8 6a72 b900 fdb8 fb34 ff38 991e'
  .split(' ')
  .map((hex) => Number.parseInt(hex, 16))
const elementOf = Uint16Array.from({ length: 65536 }, (_, symbol) =>
  basis.reduce((sum, element, bit) => ((symbol >> bit) & 1 ? sum ^ element : sum), 0),
)
const symbolOf = new Uint16Array(65536)
for (let symbol = 0; symbol < 65536; symbol++) symbolOf[elementOf[symbol]] = symbol

export function multiply(a: number, b: number) {
  return symbolOf[multiplyElements(elementOf[a], elementOf[b])]
}

/** a^65534, which is a^2 · a^4 · … · a^32768. */
function invert(a: number) {
  let inverse = 1
  for (let i = 1, square = a; i < 16; i++) {
    square = multiply(square, square)
    inverse = multiply(inverse, square)
  }
  return inverse
}

/** Adds `factor` times `source` to `target`. */
export function addProduct(target: Uint8Array, source: Uint8Array, factor: number) {
  for (let block = 0; block < source.length; block += 64) {
    const half = Math.min(64, source.length - block) / 2
    for (let low = block; low < block + half; low++) {
      const product = multiply(factor, source[low] | (source[low + half] << 8))
      target[low] ^= product
      target[low + half] ^= product >> 8
    }
  }
}

/** Parity shard j: the sum over i of data[i] · floor((m + i) / m) / (j + (m + i)). */
export function slowParityShard(data: Uint8Array[], parityShards: number, j: number) {
  const m = 2 ** Math.ceil(Math.log2(parityShards))
  const parity = new Uint8Array(data[0].length)
  for (const [i, shard] of data.entries()) {
    addProduct(parity, shard, multiply(Math.floor((m + i) / m), invert(j ^ (m + i))))
  }
  return parity
}

export function slowParity(data: Uint8Array[], parityShards: number) {
  return Array.from({ length: parityShards }, (_, j) => slowParityShard(data, parityShards, j))
}
