// Standards name a code BCH(n, k, t). It may be shortened from a parent code of 2^m − 1 bits, and then keeps the parent's
// n − k. For one t, that number grows with m, so it tells the field.
import { checkInteger } from '@x/guards'
import { eccBitsByStrength, MAX_M, MIN_M } from './cosets.ts'

/** The smallest m whose code for `t` errors has room for `k` data bits, and an ECC whose size passes `accepts`. */
function findField(k: number, t: number, accepts: (eccBits: number) => boolean): { m: number; eccBits: number } | null {
  for (let m = MIN_M; m <= MAX_M; m++) {
    const eccBits = eccBitsByStrength(m, t)[t - 1]
    if (eccBits && k + eccBits < 2 ** m && accepts(eccBits)) return { m, eccBits }
  }
  return null
}

/** Names the codes that hold `k` data bits and keep either t or n. */
function adviceOn(n: number, k: number, t: number): string {
  const names: string[] = []
  const sameStrength = findField(k, t, () => true)
  if (sameStrength) names.push(`BCH(${k + sameStrength.eccBits}, ${k}, ${t})`)
  const eccBits = eccBitsByStrength(32 - Math.clz32(n), n)
  const strongest = eccBits.filter((bits) => bits <= n - k).length
  if (strongest) names.push(`BCH(${n}, ${n - eccBits[strongest - 1]}, ${strongest})`)
  const nearest = names.length ? `; the nearest with room for ${k} data bits: ${names.join(', ')}` : ''
  return eccBits[t - 1] < n ? `; for that n and t, k is ${n - eccBits[t - 1]}${nearest}` : nearest
}

/** The m of BCH(n, k, t). Throws, naming similar codes, if there is no such code. */
export function fieldBitsOf(n: unknown, k: unknown, t: unknown): number {
  checkInteger('n', n, MIN_M + 1, 2 ** MAX_M - 1)
  checkInteger('k', k, 1, n)
  checkInteger('t', t, 1, n)
  const found = findField(k, t, (eccBits) => eccBits === n - k)
  if (found) return found.m
  throw new RangeError(`BCH(${n}, ${k}, ${t}) does not exist${adviceOn(n, k, t)}`)
}
