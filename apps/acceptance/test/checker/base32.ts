import * as family from '@x/base32'
import vectors from '../../../../packages/base32/test/vectors/text-encodings.json'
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
  await checkLongText(family, family.base32, 5)
}
