import { checkInteger, checkOptions } from '@x/guards'
import { type Codec, type CodecOptions, createCodec } from '../shared/codec.ts'
import { nameOf } from '../shared/prefix.ts'
import { MAX_TEXT_LENGTH } from '../shared/typed-text.ts'
import { createPairCode } from './pair-code.ts'
import { repairsOf } from './repair.ts'

/** Describes a kind of long code. A code does not record `bytes`, `typos` or `prefix`, so its reader must use the same ones. */
export interface LongCodeOptions extends CodecOptions {
  /** Bytes of data, 1 to 1,024. Every five bytes take eight characters. */
  bytes: number
  /** How many typos of any kind can be corrected, 0 to 64. Each adds four characters. Default 4. */
  typos?: number
}

/** Converts up to 1,024 bytes to a code that survives typos, and back. No method changes its arguments. */
export interface LongCode extends Codec {
  readonly bytes: number
  readonly typos: number
}

const MAX_BYTES = 1024
const MAX_TYPOS = 64
const TYPOS = 4

/**
 * Creates a codec for long codes that people copy by hand, such as 256-bit recovery keys. Its `decode` corrects wrong,
 * dropped and inserted characters and groups, and always keeps 40 bits of parity to check the result.
 *
 * @param options - The size of the data, the number of typos to allow for, and an optional prefix and style.
 * @throws `RangeError` or `TypeError` that names the invalid option.
 * @example
 * ```ts
 * import { createLongCode } from '@x/humancode/long'
 *
 * const codec = createLongCode({ bytes: 32 })
 * const key = crypto.getRandomValues(new Uint8Array(32))
 * const code = codec.encode(key)
 *
 * const result = codec.decode(code.slice(5)) // the first group is left out
 * result.ok && result.code === code // => true
 * ```
 */
export function createLongCode(options: LongCodeOptions): LongCode {
  checkOptions(options, 'createLongCode({ bytes })', { bits: 'bytes', ecc: 'typos' })
  const { bytes, typos = TYPOS, prefix } = options
  checkInteger('bytes', bytes, 1, MAX_BYTES)
  checkInteger('typos', typos, 0, MAX_TYPOS)
  const code = createPairCode(bytes, typos, nameOf(prefix))
  // Leaves room for a separator, a line break and indentation around every group.
  const maxTextLength = MAX_TEXT_LENGTH + 4 * code.length
  return { ...createCodec(8 * bytes, code, repairsOf, options, maxTextLength), bytes, typos }
}
