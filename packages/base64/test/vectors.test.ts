import { expect } from 'vitest'
import { checkCase, testVectors } from '../../radix/test/cases.ts'
import * as family from '../src/index.ts'
import vectors from './vectors/text-encodings.json'

const NAMED = {
  BASE64: family.base64,
  BASE64_NOPAD: family.base64NoPad,
  BASE64URL: family.base64Url,
  BASE64URL_NOPAD: family.base64UrlNoPad,
  BASE64_MIME: family.base64Mime,
  BASE64_MIME_PERMISSIVE: family.base64MimePermissive,
}
const MODES = { RequireCanonical: 'required', RequireNone: 'forbidden', Indifferent: 'indifferent' }

testVectors(vectors, {
  pow2: (vector) => checkCase(NAMED[vector.encoding], vector),
  spec: ({ encoding, canonical }) => expect(NAMED[encoding].isCanonical).toBe(canonical),
  'base64-crate'({ alphabet, mode, encodePadding, allowTrailingBits, ...vector }) {
    const padding = encodePadding ? '=' : undefined
    const spec = { symbols: alphabet, padding, paddingMode: MODES[mode], checkTrailingBits: !allowTrailingBits }
    checkCase(family.defineBase64(spec), vector)
  },
})
