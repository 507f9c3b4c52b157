import { createBch, createNandBch } from '@x/bch'
import vectors from '../../../../packages/bch/test/vectors/bch.json'
import { flipped, fromHex } from './bytes.ts'
import { matches, same } from './compare.ts'

export function check() {
  for (const [i, { m, t, poly, swapBits, data, ecc, decode }] of vectors.cases.entries()) {
    const bch = createBch({ m, t, polynomial: poly, swapBits })
    same(`case ${i}`, bch.eccOf(fromHex(data)), fromHex(ecc))
    for (const { kind, flips, errloc } of decode) {
      const result = bch.decode(flipped(fromHex(data + ecc), flips))
      matches(`case ${i}, ${kind}`, result, errloc ? { ok: true, corrected: errloc } : { ok: false })
    }
  }
  for (const { step, t, data, stored, flips } of vectors.nand) {
    const read = flipped(fromHex(data + stored), flips)
    createNandBch({ step, t }).correct(read.subarray(0, step), read.subarray(step))
    same(`a step of ${step} at t = ${t}`, read, fromHex(data + stored))
  }
  return createBch({ m: 13, t: 8 }).engine
}
