// Tells foreign characters that can be skipped from those that show another alphabet, or a misread symbol.
import { type Characters, type Excerpt, searchFrom } from './characters.ts'

const LETTER_OR_DIGIT = /[a-z\d]/i
/** The characters that differ between the base64 alphabets. */
const BASE64_MARK = /[+/_-]/

/** The longest run of `member` characters around `index`. */
function runAround(text: string, index: number, member: RegExp): { run: string; end: number } {
  let start = index
  let end = index + 1
  while (start > 0 && member.test(text[start - 1])) start--
  while (end < text.length && member.test(text[end])) end++
  return { run: text.slice(start, end), end }
}

/** Whether a word is a remark beside the data: a label, or letters that are symbols in neither case. */
function isRemark(word: string, next: string, accepted: string): boolean {
  const hasSymbol = (letters: string): boolean => [...letters].some((letter) => accepted.includes(letter))
  if (/\d/.test(word) || hasSymbol(word)) return false
  return next === ':' || !hasSymbol(word.toLowerCase() + word.toUpperCase())
}

/** Whether one mark cuts `run` into groups of one size, as a person or a program would, and chance would not. */
function isEvenlyGrouped(run: string, mark: string): boolean {
  const groups = run.split(mark)
  const size = groups[0].length
  const last = groups.pop() as string
  const isEven = groups.every(({ length }) => length === size) && last.length > 0 && last.length <= size
  return isEven && (groups.length > 1 || size % 4 === 0)
}

/** Whether all the runs of hex digits in `word` are whole bytes. */
function hasWholeBytes(word: string): boolean {
  return word.split(/[^\da-f]+/i).every(({ length }) => length % 2 === 0)
}

/** If the foreign character at `index` can be skipped, where to look for the next one. */
function skipFrom(text: string, index: number, { family, symbols, accepted }: Characters): number | undefined {
  const character = text[index]
  if (family === 'hex' && /[a-z,:]/i.test(character)) {
    const { run, end } = runAround(text, index, /[a-z\d,:]/i)
    return hasWholeBytes(run) ? end : undefined
  }
  if (LETTER_OR_DIGIT.test(character)) {
    const { run, end } = runAround(text, index, LETTER_OR_DIGIT)
    return isRemark(run, text[end], accepted) ? end : undefined
  }
  if (symbols.length >= 58 && BASE64_MARK.test(character)) {
    const { run, end } = runAround(text, index, /[\w+/-]/)
    const isOnlyMark = [...run].every((other) => other === character || accepted.includes(other))
    return !LETTER_OR_DIGIT.test(run) || (isOnlyMark && isEvenlyGrouped(run, character)) ? end : undefined
  }
  // Padding before more symbols marks the end of one text, and the next would be read out of step.
  if (character === '=' && family !== 'hex') {
    const { end } = runAround(text, index, /[=\s]/)
    return LETTER_OR_DIGIT.test(text[end] ?? '') ? undefined : end
  }
  // A full-width letter stands for a symbol.
  const plain = character.normalize('NFKC')
  return plain.length === 1 && symbols.includes(plain) ? undefined : index + 1
}

/** Where the first foreign character is whose loss would give the wrong bytes, or `Infinity`. */
export function findUnskippable({ blanked, start, end }: Excerpt, characters: Characters): number {
  const { foreign } = characters
  // Without a single symbol, letters are no remark but the data itself.
  const firstLetter = searchFrom(blanked, /[a-z\d]/gi, start)
  if (firstLetter < end && !blanked.replace(foreign, '').trim()) return firstLetter
  for (let index = searchFrom(blanked, foreign, start); index < end; ) {
    const next = skipFrom(blanked, index, characters)
    if (next === undefined) return index
    index = searchFrom(blanked, foreign, next)
  }
  return Infinity
}
