import { checkBytesOf, createSecded, scrubInPlace } from '@x/secded'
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
  const data = seededBytes(4096, 1)
  const read = flipped(data, [3, 700, 30_000])
  scrubInPlace(read, checkBytesOf(data))
  same('scrubbed', read, data)
}
