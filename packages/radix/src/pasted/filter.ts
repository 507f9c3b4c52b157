// Decides, for one excerpt of a text after another, which characters are data.
import type { DecodeErrorKind } from '../read/error.ts'
import { BLANK, blankOut, type Characters, type Excerpt, searchFrom } from './characters.ts'
import { findFormat } from './formats.ts'
import { findUnskippable } from './garbage.ts'
import { findOddGroup } from './odd-digits.ts'
import type { PasteOptions } from './options.ts'
import { decorationsOf, type Wrapper } from './wrappers.ts'

type RawExcerpt = Omit<Excerpt, 'blanked'>

/** Where an excerpt stops being readable. Without a hint, the cause is the foreign character there. */
export interface Stop {
  index: number
  /** Where the cause is, if it is not at `index`. */
  blamed?: number
  /** Default: `symbol`. */
  kind?: DecodeErrorKind
  hint?: string
  /** Whether `ignoreGarbage` would get past it safely. */
  isSkippable?: boolean
}

/** The filter of one text. */
export interface Filter {
  /** Blanks out all that is not data from `start` to `end` of `text`, which begins at `offset` in the whole text. */
  apply(excerpt: RawExcerpt, offset: number): { blanked: string; stop?: Stop }
  /** What to say if the text ends here, inside its wrapper. */
  unfinishedHint(): string | undefined
}

/** A format that starts this soon after a foreign character explains it, as in `<img src="data:`. */
const FORMAT_REACH = 200

const patterns = /* @__PURE__ */ new WeakMap<Characters, RegExp>()

function skipPatternOf(characters: Characters, wrapper?: Wrapper): RegExp {
  const pattern = patterns.get(characters) ?? new RegExp(decorationsOf(characters).join('|'), 'gm')
  patterns.set(characters, pattern)
  return wrapper?.skipped.length ? new RegExp([...wrapper.skipped, pattern.source].join('|'), 'gm') : pattern
}

/** A filter for text in `wrapper`, if that is given. */
export function createFilter(characters: Characters, options: PasteOptions, wrapper?: Wrapper): Filter {
  const { alternatives = [], ignoreGarbage } = options
  const skipPattern = skipPatternOf(characters, wrapper)
  const closing = wrapper?.closing
  /** Where in the whole text the wrapper closes, once that has been seen. */
  let bodyEnd = Infinity

  /** `text` with all outside the wrapper made blank. */
  function unwrap({ text, start, end }: RawExcerpt, offset: number): string {
    if (!wrapper) return text
    const from = Math.max(0, wrapper.bodyStart - offset)
    const closingIndex = closing ? searchFrom(text, closing.pattern, Math.max(from, start)) : Infinity
    if (closingIndex < end) bodyEnd = Math.min(bodyEnd, offset + closingIndex)
    return (BLANK.repeat(from) + text.slice(from, Math.max(0, bodyEnd - offset))).padEnd(text.length, BLANK)
  }

  function findStop(excerpt: Excerpt): Stop | undefined {
    const format = findFormat(excerpt, characters, alternatives)
    const foreign = searchFrom(excerpt.blanked, characters.foreign, excerpt.start)
    if (foreign >= excerpt.end) return format
    const unskippable = findUnskippable(excerpt, characters)
    const index = ignoreGarbage ? unskippable : foreign
    if (format && format.index < index + FORMAT_REACH) return { ...format, index: Math.min(format.index, index) }
    if (index >= excerpt.end) return undefined
    // After other garbage, as in `[104, 105]`, the digits may not be hex at all.
    const odd = characters.family === 'hex' && index === foreign ? findOddGroup(excerpt, index) : undefined
    if (odd) return { index, blamed: odd.index, kind: 'length', hint: odd.hint }
    return { index, isSkippable: !format && unskippable === Infinity }
  }

  function findRepeat({ text, start, end }: RawExcerpt, offset: number): Stop | undefined {
    if (!closing || bodyEnd === Infinity) return undefined
    const index = searchFrom(text, closing.repeat, Math.max(start, bodyEnd - offset))
    return index < end ? { index, hint: closing.repeatHint } : undefined
  }

  return {
    apply(excerpt: RawExcerpt, offset: number): { blanked: string; stop?: Stop } {
      const text = unwrap(excerpt, offset)
      const blanked = blankOut(text, skipPattern)
      const stop = findStop({ ...excerpt, text, blanked })
      // What follows a stop is left as it is, for the hint to look at.
      const readable = blanked.slice(0, stop?.index)
      return {
        blanked: ignoreGarbage ? blankOut(readable, characters.foreign) + blanked.slice(readable.length) : blanked,
        stop: stop ?? findRepeat(excerpt, offset),
      }
    },
    unfinishedHint: (): string | undefined => (bodyEnd === Infinity ? closing?.missingHint : undefined),
  }
}
