import * as family from '@x/basex'
import vectors from '../../../../packages/basex/test/vectors/text-encodings.json'
import { checkLongText, checkTextVectors, presetOf } from './text.ts'

export async function check() {
  checkTextVectors(vectors, {
    saltpack: ({ encoding }) => presetOf(family, encoding.replace('base', 'saltpack').toUpperCase()),
    bitcoin58: () => family.base58,
    uuid: ({ encoding }) => (encoding === 'base57' ? family.uuid57 : family.uuid62),
    base28: () => family.base28,
  })
  await checkLongText(family, family.saltpack62Strict, 32)
}
