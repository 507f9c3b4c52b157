import { checkedMeanings } from './encoding-spec.ts'
import { createEncoding, type Encoding } from './engine.ts'
import { reverseBits, withLowBitFirst } from './low-first.ts'
import { createBlockReader } from './padded-blocks.ts'
import { createModeReader } from './padding-modes.ts'
import { type EncodingSpec, wrapOf } from './spec.ts'
import { frozenCopy } from './spec-checks.ts'
import { withWrap } from './wrap.ts'

/**
 * The encoding that `spec` describes. Keeps a copy of it. An invalid spec is refused with a `RangeError` whose `reason`
 * is a `SpecErrorReason`.
 */
export function defineEncoding(spec: EncodingSpec): Encoding {
  let meanings = checkedMeanings(spec)
  let { symbols } = spec
  const { padding, paddingMode, translate, checkTrailingBits = true } = spec
  const bits = Math.log2(symbols.length)
  const wrap = wrapOf(spec)
  const ignore = (spec.ignore ?? '') + (wrap?.separator ?? '')
  const isLowFirst = spec.bitOrder === 'lsb'
  if (isLowFirst) {
    symbols = Array.from(symbols, (_, value) => spec.symbols[reverseBits(value, bits)]).join('')
    meanings = meanings.map((meaning) => (meaning < 0 ? meaning : reverseBits(meaning, bits)))
  }

  const read = paddingMode
    ? createModeReader(bits, meanings, paddingMode, ignore, !checkTrailingBits)
    : createBlockReader(bits, meanings, padding, ignore, !checkTrailingBits)
  let encoding = createEncoding({ symbols, padding }, bits, meanings, read)
  if (isLowFirst) encoding = withLowBitFirst(encoding)
  if (wrap) encoding = withWrap(encoding, { ...wrap })

  const hasPadding = padding !== undefined || (paddingMode ?? 'forbidden') !== 'forbidden'
  const isCanonical =
    !hasPadding && !ignore && translate?.from === translate?.to && (checkTrailingBits || 8 % bits === 0)
  return Object.freeze({ ...encoding, spec: frozenCopy(spec), isCanonical })
}
