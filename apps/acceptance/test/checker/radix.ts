import * as radix from '@x/radix'
import vectors from '../../../../packages/radix/test/vectors/text-encodings.json'
import { checkLongText, checkTextVectors } from './text.ts'

export async function check() {
  const named = {
    HEXLOWER: radix.hexLower,
    HEXLOWER_PERMISSIVE: radix.hex,
    HEXUPPER: radix.hexUpper,
    HEXUPPER_PERMISSIVE: radix.hexUpperPermissive,
  }
  checkTextVectors(vectors, { pow2: ({ encoding, spec }) => (spec ? radix.defineEncoding(spec) : named[encoding]) })
  await checkLongText(radix, radix.hex, 1)
}
