import { checkChoice, checkInteger, checkObject, checkType, rejectArgument } from '@x/guards'
import { type Meanings, PADDING } from './meanings.ts'
import { blockSymbolsOf, type EncodingSpec, wrapOf } from './spec.ts'
import { assign, assignIgnored, assignTranslation, refuseSpec, symbolMeanings } from './spec-checks.ts'

/** The limit of Rust's data-encoding on a line and on its separator, kept so that specs move between the two. */
const MAX_WRAP = 255

/** Refuses an invalid spec for the first reason that data-encoding would give; else returns what each byte means. */
export function checkedMeanings(spec: EncodingSpec): Meanings {
  checkObject('spec', spec)
  const { symbols, bitOrder = 'msb', checkTrailingBits = true, paddingMode, wrap } = spec
  checkType('symbols', symbols, 'string')
  checkChoice('bitOrder', bitOrder, ['msb', 'lsb'])
  checkType('checkTrailingBits', checkTrailingBits, 'boolean')
  if (paddingMode !== undefined) checkChoice('paddingMode', paddingMode, ['required', 'forbidden', 'indifferent'])
  if (![2, 4, 8, 16, 32, 64].includes(symbols.length)) {
    refuseSpec('bad-size', `symbols must have 2, 4, 8, 16, 32 or 64 characters, got ${symbols.length}`)
  }
  const bits = Math.log2(symbols.length)
  const meanings = symbolMeanings(symbols)

  const { padding = paddingMode && '=' } = spec
  if (padding !== undefined) {
    checkType('padding', padding, 'string')
    if (8 % bits === 0) refuseSpec('extra-padding', `padding has no use with ${symbols.length} symbols`)
    if (padding.length !== 1) rejectArgument(RangeError, 'padding', 'one character', padding)
    assign(meanings, 'padding', padding, () => PADDING)
  }
  assignIgnored(meanings, 'ignore', spec.ignore)

  if (wrap !== undefined) {
    checkObject('wrap', wrap)
    const { width, separator } = wrap
    checkInteger('wrap.width', width, 0, Infinity)
    checkType('wrap.separator', separator, 'string')
    if (wrapOf(spec)) {
      const longest = Math.max(width, separator.length)
      if (longest > MAX_WRAP)
        refuseSpec('wrap-length', `wrap's width and separator must be at most ${MAX_WRAP} long, got ${longest}`)
      const block = blockSymbolsOf(bits)
      if (width % block) refuseSpec('wrap-width', `wrap.width must be a multiple of ${block}, got ${width}`)
      assignIgnored(meanings, 'wrap.separator', separator)
    }
  }
  assignTranslation(meanings, spec.translate)
  return meanings
}
