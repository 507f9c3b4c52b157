import * as family from '@x/base32'
import { bech32 } from '@x/base32/bech32'
import vectors from '../../../../packages/base32/test/vectors/text-encodings.json'
import { same } from './compare.ts'
import { checkLongText, checkTextVectors, presetOf } from './text.ts'

export async function check() {
  const { zbase32, encodeBits, decodeBits } = family
  checkTextVectors(vectors, {
    pow2: ({ encoding }) => presetOf(family, encoding),
    zbase32: ({ bits }) => ({
      encode: (bytes) => encodeBits(zbase32, bytes, bits),
      decode: (text) => decodeBits(zbase32, text, bits),
    }),
    'crockford-bytes': ({ align }) => (align === 'stream' ? family.crockford : family.crockfordNumber),
    ulid: () => family.ulid,
    'base32h-int': () => family.base32HInteger,
    'base32h-bytes': () => family.base32H,
  })
  // From BIP 173.
  const address = 'bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4'
  same(address, bech32.encodeWords('bc', bech32.decodeWords(address).words), address)
  await checkLongText(family, family.base32, 5)
}
