import { checkChoice, checkObject, checkOptions, checkType, rejectArgument } from '@x/guards'
import { blockSymbolsOf } from '../bits/block-sizes.ts'
import { type DecodeTable, PADDING } from '../read/decode-table.ts'
import { checkWrap } from '../write/wrap.ts'
import { assign, assignIgnored, assignTranslation, rejectSpec, symbolDecodeTable } from './check-alphabet.ts'
import { type EncodingSpec, wrapOf } from './spec.ts'

/** The limit of Rust's data-encoding on a line and on its separator, kept so that specs move between the two. */
const MAX_WRAP = 255

/** What other libraries call the fields of a spec, and what to write instead. */
const FOREIGN_FIELDS = {
  pad: 'padding',
  loose: 'paddingMode, checkTrailingBits and translate',
  bit_order: 'bitOrder',
  check_trailing_bits: 'checkTrailingBits',
}

/** The decode table of `spec`. Rejects an invalid spec for the first reason that data-encoding would give. */
export function checkedDecodeTable(spec: EncodingSpec): DecodeTable {
  checkObject('spec', spec)
  checkOptions(spec, 'defineEncoding({ symbols })', FOREIGN_FIELDS)
  const { symbols, bitOrder = 'msb', checkTrailingBits = true, paddingMode, wrap } = spec
  checkType('symbols', symbols, 'string')
  checkChoice('bitOrder', bitOrder, ['msb', 'lsb'])
  checkType('checkTrailingBits', checkTrailingBits, 'boolean')
  if (paddingMode !== undefined) checkChoice('paddingMode', paddingMode, ['required', 'forbidden', 'indifferent'])
  if (![2, 4, 8, 16, 32, 64].includes(symbols.length)) {
    rejectSpec('bad-size', `symbols must have 2, 4, 8, 16, 32 or 64 characters, got ${symbols.length}`)
  }
  const bits = Math.log2(symbols.length)
  const table = symbolDecodeTable(symbols)

  const { padding = paddingMode && '=' } = spec
  if (padding !== undefined) {
    checkType('padding', padding, 'string')
    if (8 % bits === 0)
      rejectSpec('extra-padding', `text in ${symbols.length} symbols is never padded; leave out the padding`)
    if (padding.length !== 1) rejectArgument(RangeError, 'padding', 'one character', padding)
    assign(table, 'padding', padding, () => PADDING)
  }
  assignIgnored(table, 'ignore', spec.ignore)

  if (wrap !== undefined) {
    checkWrap(wrap, 0)
    const { width, separator } = wrap
    if (wrapOf(spec)) {
      const longest = Math.max(width, separator.length)
      if (longest > MAX_WRAP)
        rejectSpec('wrap-length', `a line or separator must have at most ${MAX_WRAP} characters, got ${longest}`)
      const block = blockSymbolsOf(bits)
      if (width % block) rejectSpec('wrap-width', `wrap.width must be a multiple of ${block}, got ${width}`)
      assignIgnored(table, 'wrap.separator', separator)
    }
  }
  assignTranslation(table, spec.translate)
  return table
}
