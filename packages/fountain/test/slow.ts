// The standard's steps as they are written, with BigInt, Node's SHA-256 and a list.
import { createHash } from 'node:crypto'

const wrap = (value) => BigInt.asUintN(64, value)
const rotate = (value, bits) => wrap((value << bits) | (value >> (64n - bits)))

export function slowDraws(number, checksum) {
  const seed = Buffer.alloc(8)
  seed.writeUInt32BE(number)
  seed.writeUInt32BE(checksum, 4)
  const digest = createHash('sha256').update(seed).digest()
  const s = [0, 8, 16, 24].map((at) => digest.readBigUInt64BE(at))
  return () => {
    const output = wrap(rotate(wrap(s[1] * 5n), 7n) * 9n)
    const shifted = wrap(s[1] << 17n)
    s[2] ^= s[0]
    s[3] ^= s[1]
    s[1] ^= s[2]
    s[0] ^= s[3]
    s[2] ^= shifted
    s[3] = rotate(s[3], 45n)
    return Number(output) / 2 ** 64
  }
}

export function slowFragments(k, checksum, number) {
  if (number <= k) return [number - 1]
  const list = Array.from({ length: k }, (_, i) => i)
  const total = list.reduce((sum, i) => sum + 1 / (i + 1), 0)
  const P = list.map((i) => ((1 / (i + 1)) * k) / total)
  const [small, large] = [list.filter((i) => P[i] < 1).reverse(), list.filter((i) => P[i] >= 1).reverse()]
  const aliased = new Map()
  while (small.length && large.length) {
    const [a, g] = [small.pop(), large.pop()]
    aliased.set(a, { keep: P[a], alias: g })
    P[g] += P[a] - 1
    ;(P[g] < 1 ? small : large).push(g)
  }
  const draw = slowDraws(number, checksum)
  const i = Math.floor(k * draw())
  const { keep, alias } = aliased.get(i) ?? { keep: 1, alias: i }
  const length = 1 + (draw() < keep ? i : alias)
  return Array.from({ length }, () => list.splice(Math.floor(draw() * list.length), 1)[0])
}

/** Returns a function that takes a set of fragments, and gives the rank of all the sets so far. */
export function slowRank() {
  const basis = []
  return (fragments) => {
    let row = fragments.reduce((bits, i) => bits | (1n << BigInt(i)), 0n)
    for (const other of basis) if ((row ^ other) < row) row ^= other
    if (row) basis.push(row)
    return basis.length
  }
}
