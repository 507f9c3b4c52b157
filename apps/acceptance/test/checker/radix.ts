import * as radix from '@x/radix'
import { decodePasted } from '@x/radix/pasted'
import { accelerate } from '@x/radix/simd'
import vectors from '../../../../packages/radix/test/vectors/text-encodings.json'
import { same } from './compare.ts'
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
  await checkLongText(radix, accelerate(radix.hex), 1)
  const base32 = radix.defineEncoding({ symbols: 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567' })
  await checkLongText(radix, accelerate(base32), 5)
  same('pasted hex', decodePasted('0x68, 0x69', { name: 'hex', codec: radix.hex }), Uint8Array.of(0x68, 0x69))
}
