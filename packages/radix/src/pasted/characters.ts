import { type EncodingSpec, ignoredCharacters } from '../define/spec.ts'
import type { NamedCodec } from './options.ts'

/** Stands in for each skipped character, so that the others keep their positions. */
export const BLANK = '\n'

/** How an encoding sees the characters of pasted text. */
export interface Characters {
  /** Which wrappers the text may be in. `custom` has symbols that wrappers use too, so it is in none. */
  family: 'hex' | 'base64' | 'other' | 'custom'
  symbols: string
  /** The symbols, the padding and the characters that are translated. */
  accepted: string
  /** The source of a pattern for one ignored character. */
  ignored: string
  /** A global pattern for one character that is neither accepted nor a line break. */
  foreign: RegExp
}

/** The part of a text from `start` to `end`, with some of what lies around it for patterns to look at. */
export interface Excerpt {
  text: string
  /** The same text, with all that is skipped made blank. */
  blanked: string
  start: number
  end: number
}

const known = /* @__PURE__ */ new WeakMap<object, Characters>()

function escaped(characters: string): string {
  return characters.replace(/\W/g, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`)
}

function familyOf(symbols: string): Characters['family'] {
  if (symbols.toLowerCase() === '0123456789abcdef') return 'hex'
  if (/^ABC\w{56}789(\+\/|-_)$/.test(symbols)) return 'base64'
  return /[^\w+/-]/.test(symbols) ? 'custom' : 'other'
}

function charactersOfSpec(spec: EncodingSpec): Characters {
  const { symbols, paddingMode, padding = paddingMode ? '=' : '', translate } = spec
  const accepted = symbols + padding + (translate?.from ?? '')
  return {
    family: familyOf(symbols),
    symbols,
    accepted,
    ignored: `[${escaped(ignoredCharacters(spec).replace(/[\r\n]/g, ''))}]`,
    foreign: new RegExp(`[^${escaped(accepted)}\\r\\n]`, 'g'),
  }
}

/** The characters of `codec`. For one without a spec, none is known to be foreign. */
export function charactersOf(codec: NamedCodec['codec']): Characters {
  const characters =
    known.get(codec) ??
    (codec.spec
      ? charactersOfSpec(codec.spec)
      : { family: 'other', symbols: '', accepted: '', ignored: '[]', foreign: /(?!)/g })
  known.set(codec, characters)
  return characters
}

/** Where the global `pattern` first matches from `start` on, or `Infinity`. */
export function searchFrom(text: string, pattern: RegExp, start: number): number {
  pattern.lastIndex = start
  const index = pattern.exec(text)?.index ?? Infinity
  pattern.lastIndex = 0
  return index
}

/** `text` with every match of the global `pattern` made blank. */
export function blankOut(text: string, pattern: RegExp): string {
  return text.replace(pattern, (match) => BLANK.repeat(match.length))
}

/** `text` without its blanks and line breaks. */
export function withoutBlanks(text: string): string {
  return text.replace(/[\r\n]+/g, '')
}
