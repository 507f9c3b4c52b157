import type { DecodeTable } from './decode-table.ts'
import { createEncoding, type Encoding } from './encoding.ts'
import { checkedDecodeTable } from './encoding-spec.ts'
import { createEngine, type Engine } from './engine.ts'
import { reverseBits, withLowBitFirst } from './low-bit-first.ts'
import { paddedBlockRules } from './padded-blocks.ts'
import { paddingModeRules } from './padding-modes.ts'
import type { Rules } from './reader.ts'
import { type EncodingSpec, ignoredCharacters, wrapOf } from './spec.ts'
import { frozenCopy } from './spec-checks.ts'
import { breakLines, withWrap } from './wrap.ts'

/** The rules by which a valid spec accepts text. */
export function rulesOf(spec: EncodingSpec, table: DecodeTable): Rules {
  const bits = Math.log2(spec.symbols.length)
  const { symbols, padding, paddingMode, checkTrailingBits } = spec
  const settings = { symbols, padding, paddingMode, checkTrailingBits, ignore: ignoredCharacters(spec) }
  return paddingMode ? paddingModeRules(bits, settings, table) : paddedBlockRules(bits, settings)
}

/** The engine of a valid spec, but for cutting its text into lines. */
export function oneLineEngineOf(spec: EncodingSpec, table: DecodeTable): Engine {
  const rules = rulesOf(spec, table)
  if (spec.bitOrder !== 'lsb') return createEngine(spec, table, rules)
  const bits = Math.log2(spec.symbols.length)
  const symbols = Array.from(spec.symbols, (_, value) => spec.symbols[reverseBits(value, bits)]).join('')
  const mirroredTable = table.map((entry) => (entry < 0 ? entry : reverseBits(entry, bits)))
  return withLowBitFirst(createEngine({ symbols, padding: spec.padding }, mirroredTable, rules))
}

function isCanonical(spec: EncodingSpec, bits: number): boolean {
  const { padding, paddingMode = 'forbidden', translate, checkTrailingBits = true } = spec
  const readsPadding = padding !== undefined || paddingMode !== 'forbidden'
  const readsTrailingBits = !checkTrailingBits && 8 % bits !== 0
  return !readsPadding && !readsTrailingBits && !ignoredCharacters(spec) && translate?.from === translate?.to
}

/**
 * Defines an encoding with 2, 4, 8, 16, 32 or 64 symbols.
 *
 * @param spec The symbols, and optionally padding, line wrapping and what decoding should tolerate. It is copied.
 * @throws `RangeError` for an invalid spec. Its `reason` is a {@link SpecErrorReason}.
 * @example
 * ```ts
 * import { defineEncoding } from '@x/radix'
 *
 * const dna = defineEncoding({ symbols: 'ACGT', ignore: ' ' })
 * dna.encode(Uint8Array.of(27)) // => 'ACGT'
 * dna.decode('TT TT') // => [255]
 * ```
 */
export function defineEncoding(spec: EncodingSpec): Encoding {
  const oneLine = oneLineEngineOf(spec, checkedDecodeTable(spec))
  const wrap = wrapOf(spec)
  const engine = wrap ? withWrap(oneLine, wrap, breakLines) : oneLine
  return createEncoding(engine, frozenCopy(spec), isCanonical(spec, engine.bits))
}
