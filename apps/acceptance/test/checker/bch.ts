import { createBch, createNandBch, createNandCodec, createWordBch, nandLayouts } from '@x/bch'
import vectors from '../../../../packages/bch/test/vectors/bch.json'
import radio from '../../../../packages/bch/test/vectors/bch-radio-words.json'
import hardware from '../../../../packages/bch/test/vectors/nand-hardware-bch.json'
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
  for (const { name, n, k, t, polynomial, word } of radio.cases) {
    const result = createWordBch({ n, k, t, polynomial }).decode(BigInt(`0b${word}`) ^ 0x201n)
    matches(name, result, { ok: true, corrected: [0, 9] })
  }
  const sector = fromHex(hardware.cases[0].stream)
  const codec = createNandCodec(nandLayouts.broadcomOlder({ pageBytes: 512, spareBytes: 16, t: 4 }))
  same('a Broadcom sector', codec.decode(flipped(sector, [5, 900, 4200])).data, sector.subarray(0, 512))
  return createBch({ m: 13, t: 8 }).engine
}
