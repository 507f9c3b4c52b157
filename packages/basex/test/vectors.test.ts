import { checkCase, testVectors } from '../../radix/test/cases.ts'
import * as family from '../src/index.ts'
import vectors from './vectors/text-encodings.json'

const SALTPACK = {
  base58: family.saltpack58,
  base58strict: family.saltpack58Strict,
  base62: family.saltpack62,
  base62strict: family.saltpack62Strict,
}

testVectors(vectors, {
  saltpack: (vector) => checkCase(SALTPACK[vector.encoding], vector),
  bitcoin58: (vector) => checkCase(family.base58, vector),
  uuid: (vector) => checkCase(vector.encoding === 'base57' ? family.uuid57 : family.uuid62, vector),
  base28: (vector) => checkCase(family.base28, vector),
})
