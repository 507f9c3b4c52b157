import { checkInteger, checkObject, rejectArgument } from '@x/guards'
import { type Alphabet, DecodeError, defineAlphabet, type EncodedText, type Encoding } from '@x/radix'
import { bytesToSymbols, hasFillBits, symbolsToBytes } from './symbols.ts'

const alphabets = /* @__PURE__ */ new WeakMap<Encoding, Alphabet>()

/**
 * The first `bits` bits of `bytes` as ceil(bits / 5) symbols of `encoding`, never padded or wrapped.
 * Throws a `RangeError` unless there are exactly ceil(bits / 8) bytes and every bit after the first `bits` is zero.
 */
export function encodeBits(encoding: Encoding, bytes: Uint8Array, bits: number): string {
  return alphabetOf(encoding).textOf(bytesToSymbols(bytes, bits))
}

/**
 * The `bits` bits of `text` as ceil(bits / 8) new bytes, the last filled with zeros. Throws a `DecodeError` unless there
 * are exactly ceil(bits / 5) symbols and, if `encoding` checks trailing bits, every bit after the first `bits` is zero.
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
    if (encoding.bitsPerSymbol !== 5) rejectArgument(RangeError, 'encoding.bitsPerSymbol', '5', encoding.bitsPerSymbol)
    const { symbols, bitOrder, ignore = '', wrap, translate } = encoding.spec
    if (bitOrder === 'lsb') rejectArgument(RangeError, 'encoding.spec.bitOrder', '"msb"', bitOrder)
    alphabet = defineAlphabet({ symbols, translate, ignore: ignore + (wrap?.width ? wrap.separator : '') })
    alphabets.set(encoding, alphabet)
  }
  return alphabet
}
