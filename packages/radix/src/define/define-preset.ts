import { createEncoding, type Encoding } from '../codec/encoding.ts'
import { createEngine } from '../codec/engine.ts'
import { createDecodeTable } from '../read/decode-table.ts'
import { paddedBlockRules } from '../read/padded-blocks.ts'
import type { EncodingSpec } from './spec.ts'

/**
 * The spec that `definePreset` takes.
 *
 * @category Low level
 */
export type PresetSpec = Pick<EncodingSpec, 'symbols' | 'padding'>

/**
 * Defines an encoding from symbols and padding alone, with the least code in the bundle. It validates nothing, reads
 * no other field, and freezes `spec`. Use `defineEncoding` unless you are writing a library of presets.
 *
 * @category Low level
 */
export function definePreset(spec: PresetSpec): Encoding {
  const rules = paddedBlockRules(Math.log2(spec.symbols.length), spec.padding)
  const engine = createEngine(spec, createDecodeTable(spec.symbols, spec.padding), rules)
  return createEncoding(engine, Object.freeze(spec), !spec.padding)
}
