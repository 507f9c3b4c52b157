import { type Edit, formatInput } from '@x/humancode'
import type { Mark } from '../parts/marks.ts'
import { counted, type Verdict } from '../parts/verdict.ts'
import type { CodeKind, Outcome } from './kinds.ts'

const REJECTIONS = {
  'too-short': 'There are too few characters for this code.',
  'too-long': 'There are too many characters for this code.',
  'too-damaged': 'There are more typos than the parity can correct.',
  'wrong-prefix': 'The code starts with another prefix.',
  'bad-character': 'The underlined character cannot be part of this code.',
}

/** Shown in place of a verdict while a code is being typed. */
export const UNFINISHED: Verdict = { tone: 'waiting', title: 'Keep typing', detail: 'The code is not complete yet.' }

/** Whether more of `issued` is to come. A character that was dropped from the middle, or an impossible one, is a typo. */
export function isUnfinished({ codec, read }: CodeKind, text: string, issued: string): boolean {
  if (formatInput(codec, text).complete) return false
  const outcome = read(text)
  if (!outcome.ok) return outcome.reason !== 'bad-character'
  const isAtEnd = ({ kind, position }: Edit): boolean => kind === 'missing' && !/\w/.test(text.slice(position))
  return outcome.code !== issued || outcome.edits.some(isAtEnd)
}

/** What became of a text that was meant to be `issued`. */
export function verdictOf(outcome: Outcome, issued: string): Verdict {
  if (!outcome.ok) return { tone: 'refused', title: `Rejected: ${outcome.reason}`, detail: REJECTIONS[outcome.reason] }
  if (outcome.code !== issued) {
    const detail = 'You typed another code, or made too many typos. This is why users should confirm a corrected code.'
    return { tone: 'fooled', title: 'Read as a different code', detail }
  }
  if (!outcome.edits.length)
    return { tone: 'clean', title: 'No typos', detail: 'Case, spaces and hyphens do not matter.' }
  return {
    tone: 'mended',
    title: `Corrected ${counted(outcome.edits.length, 'typo')}`,
    detail: 'This is the code that was issued.',
  }
}

/** What to underline in the text as typed. */
export function marksOf(outcome: Outcome): Mark[] {
  if (outcome.ok) return outcome.edits.map(({ position, end }) => ({ position, end, tone: 'damaged' }))
  return outcome.reason === 'bad-character' ? [{ position: outcome.position, end: outcome.end, tone: 'refused' }] : []
}

/** An edit in a few characters: `x → 7`. */
export function changeOf({ typed, meant }: Edit): string {
  if (!typed) return `+ ${meant}`
  return meant ? `${typed} → ${meant}` : `− ${typed}`
}
