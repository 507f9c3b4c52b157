import { checkInteger, checkObject, rejectArgument } from '@x/guards'
import { type Alphabet, DecodeError, defineAlphabet, type EncodedText, type Encoding } from '@x/radix'
import { bytesToSymbols, hasFillBits, symbolsToBytes } from './symbols.ts'

const alphabets = /* @__PURE__ */ new WeakMap<Encoding, Alphabet>()

/**
 * Writes the first `bits` bits of `bytes` as ceil(bits / 5) characters, without padding or line breaks.
 *
 * @param encoding - Any base32 that writes the high bit first.
 * @param bytes - Exactly ceil(bits / 8) bytes.
 * @param bits - How many bits to write.
 * @throws `RangeError` for another number of bytes, or if a bit after the first `bits` is set.
 *
 * @example
 * ```ts
 * import { encodeBits, zbase32 } from '@x/base32'
 *
 * encodeBits(zbase32, Uint8Array.of(0x10, 0x11, 0x10), 20) // => 'nyet'
 * ```
 */
export function encodeBits(encoding: Encoding, bytes: Uint8Array, bits: number): string {
  return alphabetOf(encoding).textOf(bytesToSymbols(bytes, bits))
}

/**
 * Reads `bits` bits from `text` into ceil(bits / 8) new bytes, and fills the last byte with zeros.
 *
 * @param encoding - Any base32 that writes the high bit first.
 * @param text - Exactly ceil(bits / 5) characters, apart from those that `encoding` skips.
 * @param bits - How many bits to read.
 * @throws `DecodeError` for another length or, if `encoding` checks trailing bits, a bit set after the first `bits`.
 *
 * @example
 * ```ts
 * import { decodeBits, zbase32 } from '@x/base32'
 *
 * decodeBits(zbase32, 'nyet', 20) // => [0x10, 0x11, 0x10]
 * ```
 */
export function decodeBits(encoding: Encoding, text: EncodedText, bits: number): Uint8Array<ArrayBuffer> {
  const alphabet = alphabetOf(encoding)
  checkInteger('bits', bits, 0, Infinity)
  const count = Math.ceil(bits / 5)
  const last = count ? alphabet.positionOf(text, count - 1) : -1
  const surplus = alphabet.positionOf(text, count)
  if (last === text.length || surplus < text.length) throw new DecodeError('length', surplus)
  const symbols = alphabet.digitsOf(text)
  if (encoding.spec.checkTrailingBits !== false && hasFillBits(symbols, bits)) throw new DecodeError('trailing', last)
  return symbolsToBytes(symbols, bits)
}

function alphabetOf(encoding: Encoding): Alphabet {
  checkObject('encoding', encoding)
  let alphabet = alphabets.get(encoding)
  if (!alphabet) {
    if (encoding.bitsPerSymbol !== 5) throw new RangeError('encoding must be a base32 of bytes, such as zbase32')
    const { symbols, bitOrder, ignore = '', wrap, translate } = encoding.spec
    if (bitOrder === 'lsb') rejectArgument(RangeError, 'the bitOrder of encoding', '"msb"', bitOrder)
    alphabet = defineAlphabet({ symbols, translate, ignore: ignore + (wrap?.width ? wrap.separator : '') })
    alphabets.set(encoding, alphabet)
  }
  return alphabet
}
