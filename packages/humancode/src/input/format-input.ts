import { checkInteger, checkOptions, checkType, rejectArgument } from '@x/guards'
import { endOf, type TypedCharacter } from '../shared/typed-text.ts'
import { type Cell, cellsOf, type InputCodec } from './cells.ts'

/** The state of a text field after an edit. */
export interface InputOptions {
  /** The field's `selectionStart`. Default: the end of the text. */
  caret?: number | null
  /** The `inputType` of the `input` event. With it, the Delete key steps over a hyphen, as Backspace does. */
  inputType?: string
}

/** What to put back into the field. */
export interface FormattedInput {
  /** The text in the codec's groups and case, with each look-alike replaced by the character that it resembles. */
  text: string
  /** Where the caret belongs in `text`. */
  caret: number
  /** The characters of `text` that no code has. They stay, because `decode` can often tell what was meant. */
  impossible: { position: number; end: number }[]
  /** Whether there are at least as many characters as a code has. Until then, suggest no correction. */
  complete: boolean
}

/** Whether a separator was typed at the end of `text`, where the next character would start a group. */
function endsInSeparator(text: string, last: TypedCharacter | undefined): boolean {
  return last !== undefined && endOf(last) < text.length
}

/** Where `caret` of the typed text is among `cells`, each of which starts at its entry in `positions`. */
function caretAmong(cells: Cell[], positions: number[], caret: number, isForward: boolean, end: number): number {
  const count = cells.filter(({ character }) => character.position < caret).length
  if (!count) return 0
  const { character, shown } = cells[count - 1]
  // The caret stays on its side of a separator. One that was deleted comes back, and the caret has stepped over it.
  return isForward || caret > endOf(character) ? (positions[count] ?? end) : positions[count - 1] + shown.length
}

/**
 * Formats the text of an input field as a code is typed, pasted or edited. Call it on each `input` event, and put its
 * `text` and `caret` back. It drops separators and punctuation but no other character, and it does not check the code:
 * call `decode` once the text is `complete`, and when the form is submitted.
 *
 * @param codec - A codec from `createHumanCode`, `createLongCode`, `createRsKey` or `createEzcod`.
 * @param text - The field's value.
 * @param options - The `caret`, and the event's `inputType`.
 * @throws `TypeError` or `RangeError` that names the invalid argument. No string makes it throw.
 * @example
 * ```ts
 * import { createHumanCode, formatInput } from '@x/humancode'
 *
 * const codec = createHumanCode({ bits: 40, ecc: 5, upperCase: true })
 * const { text, caret, impossible, complete } = formatInput(codec, 'yrby g#', { caret: 7 })
 * text // => 'YRBY-G#'
 * impossible // => [{ position: 6, end: 7 }]
 * complete // => false
 * ```
 */
export function formatInput(codec: InputCodec, text: string, options: InputOptions = {}): FormattedInput {
  if (!codec?.layout) rejectArgument(TypeError, 'codec', 'a codec of human codes, long codes, RSKEYs or EZCODs', codec)
  checkType('text', text, 'string')
  checkOptions(options, 'formatInput(codec, text, { caret })')
  const caret = options.caret ?? text.length
  checkInteger('caret', caret, 0, text.length)

  const { cells, next, complete } = cellsOf(codec, text)
  const positions: number[] = []
  const impossible: FormattedInput['impossible'] = []
  let formatted = ''
  for (const { before, shown, isImpossible } of cells) {
    const position = formatted.length + before.length
    formatted += before + shown
    positions.push(position)
    if (isImpossible) impossible.push({ position, end: formatted.length })
  }
  // A separator is never added at the end, where Backspace could not remove it, but one that was typed there is kept.
  if (endsInSeparator(text, cells[cells.length - 1]?.character)) formatted += next
  const isForward = options.inputType === 'deleteContentForward'
  return {
    text: formatted,
    caret: caretAmong(cells, positions, caret, isForward, formatted.length),
    impossible,
    complete,
  }
}
