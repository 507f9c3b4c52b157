import { createEncoding, type Encoding } from '../codec/encoding.ts'
import { createEngine, type Engine } from '../codec/engine.ts'
import { createLowBitFirstEngine } from '../codec/low-bit-first.ts'
import type { EncodedText } from '../memory/ascii.ts'
import type { DecodeTable } from '../read/decode-table.ts'
import { withIgnoredCounted } from '../read/ignored.ts'
import { paddedBlockRules, paddedBlockRulesWithIgnored } from '../read/padded-blocks.ts'
import { paddingModeRules } from '../read/padding-modes.ts'
import type { Fault, Rules } from '../read/reader.ts'
import type { Block } from '../read/slow-path.ts'
import { breakLines, withWrap } from '../write/wrap.ts'
import { frozenCopy } from './check-alphabet.ts'
import { checkedDecodeTable } from './check-encoding.ts'
import { type EncodingSpec, ignoredCharacters, wrapOf } from './spec.ts'

function paddingRulesOf(spec: EncodingSpec, table: DecodeTable): Rules {
  const bits = Math.log2(spec.symbols.length)
  if (spec.paddingMode) return paddingModeRules(bits, spec, table)
  return (ignoredCharacters(spec) ? paddedBlockRulesWithIgnored : paddedBlockRules)(bits, spec.padding)
}

/** The rules by which a valid spec accepts text. */
export function rulesOf(spec: EncodingSpec, table: DecodeTable): Rules {
  const rules = paddingRulesOf(spec, table)
  if (spec.checkTrailingBits !== false) return rules
  return {
    ...rules,
    findFault(block: Block, text: EncodedText): Fault | undefined {
      const fault = rules.findFault(block, text)
      return fault?.kind === 'trailing' ? undefined : fault
    },
  }
}

/** The engine of a valid spec, but for cutting its text into lines. */
export function oneLineEngineOf(spec: EncodingSpec, table: DecodeTable): Engine {
  const rules = rulesOf(spec, table)
  const engine =
    spec.bitOrder === 'lsb' ? createLowBitFirstEngine(spec, table, rules) : createEngine(spec, table, rules)
  return ignoredCharacters(spec) ? withIgnoredCounted(engine) : engine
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
