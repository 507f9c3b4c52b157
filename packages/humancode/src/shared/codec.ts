// What short and long codes have in common: the style, the prefix, pasted text, and the choice among readings.
import { bytesToSymbols, symbolsToBytes } from '@x/base32'
import { checkBytes, checkLength, checkOptions } from '@x/guards'
import { type Layout, spell } from './layout.ts'
import { isWithinLimits, limitsOf } from './limits.ts'
import { divisionsOf, hasOtherPrefix } from './prefix.ts'
import { dropCodeSeparators, trimPunctuation } from './punctuation.ts'
import { editsOf, type Reading, type Refusal, refusal, refusalFor, type WrongPrefix } from './results.ts'
import { GROUP, type HumanCodeEncodeOptions, layoutOf } from './style.ts'
import { createReader, type TypedCharacter } from './typed-text.ts'

/** The options of both kinds of code. Those of `encode` set the codec's style, for `encode` and for what `decode` returns. */
export interface CodecOptions extends HumanCodeEncodeOptions {
  /**
   * Names the product, such as `'GIFT'`: up to 32 ASCII letters and digits, with hyphens only between them. It is
   * written in front and may be left out when typing. The parity depends on it, so a code with another prefix is no
   * more likely to be accepted than random text is.
   */
  prefix?: string
  /** The default for the `strict` option of `decode`. */
  strict?: boolean
}

/** Limits what `decode` corrects. */
export interface HumanCodeDecodeOptions {
  /**
   * Rejects a text with more wrong, missing or extra characters than this, so that less is accepted by chance.
   * Unreadable characters and look-alikes of the right one do not count. Default: all that the parity allows.
   */
  maxErrors?: number
  /** Accepts only a complete code that needs no correction. Use it wherever nobody confirms a correction. */
  strict?: boolean
}

/** A text that could be read. Its `code` is in the codec's style, with the prefix if there is one. */
export interface HumanCodeReading extends Reading {
  data: Uint8Array<ArrayBuffer>
  /**
   * Parity left over to check the result: characters in a short code, and pairs of characters in a long one. At 0,
   * nothing has checked it.
   */
  spare: number
}

/** The result of `decode`. */
export type HumanCodeResult = HumanCodeReading | Refusal | WrongPrefix

/** Converts bytes to a code that survives typos, and back. No method changes its arguments. */
export interface Codec {
  /** Bits of data. */
  readonly bits: number
  readonly prefix?: string
  /** Characters in a code, not counting hyphens or the prefix. */
  readonly length: number
  readonly layout: Layout
  /**
   * Writes data as a code.
   *
   * @param data - Exactly ceil(bits / 8) bytes.
   * @throws `RangeError` for another length, or if a bit after the first `bits` is set.
   */
  encode(data: Uint8Array, options?: HumanCodeEncodeOptions): string
  /** Reads what a person typed, and corrects typos. No string makes it throw. Does not check that the code was issued. */
  decode(text: string, options?: HumanCodeDecodeOptions): HumanCodeResult
}

/** A code that typed characters could be. */
export interface Repair {
  word: Uint8Array
  /** Parity left over to check it. */
  spare: number
  /** The typed character, or a gap, for each symbol of `word`, and then the extra characters. */
  aligned: TypedCharacter[]
}

/** Which words of 5-bit symbols are codes. Checks no argument. */
export interface WordCode {
  /** Symbols in a word. */
  length: number
  /** The `spare` of a word that needs no correction. */
  parity: number
  /** The `spare` that makes a reading believable when the prefix is in doubt. */
  trustedSpare: number
  /** The word of `data`, whose fill bits are zero. May change `data`. */
  encode(data: Uint8Array): Uint8Array
}

/** Each code that `characters` could be, the likeliest first, if it is usually written in groups of `group`. */
export type Repairer<Code> = (code: Code, characters: TypedCharacter[], group: number) => Repair[]

/** The codec for `bits` bits of data. Checks the style, but not the prefix. */
export function createCodec<Code extends WordCode>(
  bits: number,
  code: Code,
  repairsOf: Repairer<Code>,
  options: CodecOptions,
  maxTextLength?: number,
): Codec {
  const { length, parity, trustedSpare } = code
  const style = { ...options }
  const { prefix, strict } = style
  const layout = layoutOf(length, style)
  const group = layout.group || GROUP
  const read = createReader(layout, maxTextLength)
  const prefixCharacters = read(layout.start) ?? []
  const write = (word: Uint8Array, { start, symbols, group, between }: Layout): string =>
    start + spell(word, symbols, group, between)

  return {
    bits,
    prefix,
    length,
    layout,
    encode(data: Uint8Array, options: HumanCodeEncodeOptions = {}): string {
      checkBytes('data', data)
      checkLength('data', data, Math.ceil(bits / 8))
      checkOptions(options, 'encode(data, { format })', { raw: 'format', pretty: 'format' })
      return write(code.encode(bytesToSymbols(data, bits)), layoutOf(length, style, options))
    },
    decode(text: string, options?: HumanCodeDecodeOptions): HumanCodeResult {
      const typed = read(text)
      const limits = limitsOf(options, strict)
      if (!typed) return refusal('too-long')
      const characters = trimPunctuation(typed)

      let best: HumanCodeReading | undefined
      let surplus: number | undefined
      for (const division of divisionsOf(characters, prefixCharacters, length)) {
        const body = dropCodeSeparators(division.body, length, group)
        if (!division.isDoubtful) surplus ??= body.length - length
        for (const { word, spare, aligned } of repairsOf(code, body, group)) {
          const edits = [...division.edits, ...editsOf(aligned, word, layout.symbols)]
          if (spare <= (best?.spare ?? -1) || (division.isDoubtful && spare < trustedSpare)) continue
          if (division.isForeign && spare === parity) return refusal('wrong-prefix')
          if (division.isForeign || !isWithinLimits(edits, limits)) continue
          best = { ok: true, data: symbolsToBytes(word, bits), code: write(word, layout), edits, spare }
          if (spare === parity) return best
        }
      }
      if (best) return best
      surplus ??= 0
      const isOther = surplus > 0 && hasOtherPrefix(characters, prefixCharacters, length)
      return isOther ? refusal('wrong-prefix') : refusalFor(surplus)
    },
  }
}
