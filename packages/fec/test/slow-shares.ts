// The share format written a second time, from its specification alone.
import { createErasureCode } from '../src/index.ts'

const [P1, P2, P3, P4, P5] = [2654435761n, 2246822519n, 3266489917n, 668265263n, 374761393n]
const u32 = (value) => BigInt.asUintN(32, value)
const rotate = (value, bits) => u32((u32(value) << bits) | (u32(value) >> (32n - bits)))

export function xxh32(bytes, seedNumber) {
  const seed = BigInt(seedNumber)
  let at = 0
  const word = () => {
    at += 4
    return BigInt(bytes.readUInt32LE(at - 4))
  }
  let hash = seed + P5
  if (bytes.length >= 16) {
    let lanes = [seed + P1 + P2, seed + P2, seed, seed - P1]
    while (at + 16 <= bytes.length) lanes = lanes.map((lane) => rotate(lane + word() * P2, 13n) * P1)
    hash = rotate(lanes[0], 1n) + rotate(lanes[1], 7n) + rotate(lanes[2], 12n) + rotate(lanes[3], 18n)
  }
  hash += BigInt(bytes.length)
  while (at + 4 <= bytes.length) hash = rotate(hash + word() * P3, 17n) * P4
  while (at < bytes.length) hash = rotate(hash + BigInt(bytes[at++]) * P5, 11n) * P1
  hash = u32(hash)
  hash = u32((hash ^ (hash >> 15n)) * P2)
  hash = u32((hash ^ (hash >> 13n)) * P3)
  return Number(hash ^ (hash >> 16n))
}

function words(...values) {
  const bytes = Buffer.alloc(4 * values.length)
  for (const [i, value] of values.entries()) bytes.writeUInt32LE(value, 4 * i)
  return bytes
}

const sum = (bytes, seeds) => words(xxh32(bytes, seeds.readUInt32LE(0)), xxh32(bytes, seeds.readUInt32LE(4)))

export function slowHeader({ dataShards, parityShards, blockSize, setId, version = 1 }, index) {
  const magic = Buffer.from('895843530d0a1a0a', 'hex')
  const fields = Buffer.concat([
    magic,
    Buffer.of(version, dataShards - 1, parityShards, index),
    words(blockSize),
    setId,
  ])
  return Buffer.concat([fields, sum(fields, words(0, 1))])
}

export function slowSplit(file, set) {
  const { dataShards: k, parityShards, blockSize } = set
  const shares = Array.from({ length: k + parityShards }, (_, index) => [slowHeader(set, index)])
  for (let s = 0; s <= file.length / (k * blockSize); s++) {
    const stripe = file.subarray(s * k * blockSize, (s + 1) * k * blockSize)
    const size = Math.ceil(stripe.length / k)
    const data = Array.from({ length: k }, (_, j) => new Uint8Array(size).map((_, t) => stripe[j * size + t] ?? 0))
    for (const [index, block] of [...data, ...createErasureCode(set).encode(data)].entries()) {
      const body = Buffer.concat([words(stripe.length), block])
      shares[index].push(body, sum(body, sum(words(s, 0), shares[index][0].subarray(32))))
    }
  }
  return shares.map((parts) => Buffer.concat(parts))
}
