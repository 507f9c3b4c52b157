import { checkBytesOf, createHsiao, createNandHamming, createSecded, scrubInPlace } from '@x/secded'
import hsiao from '../../../../packages/secded/test/vectors/hsiao-opentitan.json'
import nand from '../../../../packages/secded/test/vectors/nand-hamming.json'
import vectors from '../../../../packages/secded/test/vectors/secded.json'
import { flipped, fromHex, seededBytes } from './bytes.ts'
import { matches, same } from './compare.ts'

export function check() {
  for (const [i, vector] of vectors.cases.entries()) {
    for (const [layout, expected] of Object.entries({ extended: vector.extended, 'secded-rs': vector.crate })) {
      const code = createSecded({ dataBits: vector.size, layout })
      const word = fromHex(vector.input)
      code.encodeInPlace(word)
      same(`case ${i}, ${layout}`, word, fromHex(expected))
      word[word.length - 1] ^= 2
      matches(`case ${i}, ${layout}`, code.decodeInPlace(word), { ok: true, corrected: [1] })
      same(`case ${i}, ${layout}, decoded`, word, fromHex(vector.input))
    }
  }
  for (const { step, data, ecc } of nand.cases) {
    same(`a NAND step of ${step}`, createNandHamming({ step }).eccOf(fromHex(data)), fromHex(ecc.linux))
  }
  for (const { k, masks, cases } of hsiao.codes) {
    const code = createHsiao({ dataBits: k, masks: masks.map(BigInt) })
    const checks = cases.map(({ value }) => Number(code.encode(BigInt(value)) >> BigInt(k)))
    same(
      `Hsiao, ${k} bits`,
      Uint8Array.from(checks),
      Uint8Array.from(cases, ({ check }) => check),
    )
  }
  const data = seededBytes(4096, 1)
  const read = flipped(data, [3, 700, 30_000])
  scrubInPlace(read, checkBytesOf(data))
  same('scrubbed', read, data)
}
