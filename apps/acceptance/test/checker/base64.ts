import * as family from '@x/base64'
import vectors from '../../../../packages/base64/test/vectors/text-encodings.json'
import { checkLongText, checkTextVectors, presetOf } from './text.ts'

export async function check() {
  checkTextVectors(vectors, { pow2: ({ encoding }) => presetOf(family, encoding) })
  for (const encoding of [family.base64, family.base64Url, family.base64UrlNoPad])
    await checkLongText(family, encoding, 3)
}
