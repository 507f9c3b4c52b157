import type { Edit } from '@x/humancode'
import type { Mark } from '../parts/marks.ts'
import { counted, type Verdict } from '../parts/verdict.ts'
import type { Outcome } from './kinds.ts'

const REFUSALS = {
  'too-short': 'Too few characters so far.',
  'too-long': 'Too many characters for this code.',
  'too-damaged': 'More slips than the parity can mend, so the decoder will not guess.',
  'bad-character': 'The underlined character has no place in this code.',
}

/** What became of a text that was meant to be `issued`. */
export function verdictOf(outcome: Outcome, issued: string): Verdict {
  if (!outcome.ok) return { tone: 'refused', title: `Refused: ${outcome.reason}`, detail: REFUSALS[outcome.reason] }
  if (outcome.code !== issued) {
    const detail = 'Either you typed another, or the slips passed the bound. This is why users confirm a mended code.'
    return { tone: 'fooled', title: 'Read as a different code', detail }
  }
  if (!outcome.edits.length)
    return { tone: 'clean', title: 'No slips', detail: 'Case, spaces and hyphens do not matter.' }
  return {
    tone: 'mended',
    title: `Mended ${counted(outcome.edits.length, 'slip')}`,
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
