import type { Edit, Reading } from '@x/humancode'
import { CommandError, EXIT } from '../errors.ts'
import { counted, say, sayJson, warn } from '../terminal.ts'

/** The flag that every one of these commands has. */
export interface JsonFlag {
  json?: boolean
}

/** What `make` returns. A library's refusal of an option or of the data becomes a usage error. */
export function asUsage<Value>(make: () => Value): Value {
  try {
    return make()
  } catch (error) {
    throw error instanceof RangeError ? new CommandError(error.message, EXIT.usage) : error
  }
}

/** `text` on one line, with `shown` of each edit in brackets, which unlike carets need no character's width. */
function marked(text: string, edits: Edit[], shown: 'typed' | 'meant'): string {
  const parts = edits.map((edit, i) => `${text.slice(edits[i - 1]?.end ?? 0, edit.position)}[${edit[shown] || ' '}]`)
  return [...parts, text.slice(edits[edits.length - 1].end)].join('').replace(/\s+/g, ' ').trim()
}

function showCorrection(text: string, { code, edits }: Reading): void {
  warn(`corrected ${counted(edits.length, 'character')}`)
  warn(`  typed  ${marked(text, edits, 'typed')}`)
  warn(`  read   ${marked(text, edits, 'meant')}`)
  warn(`did you mean ${code}`)
}

/** Writes a new code alone, or as JSON with `details`. */
export function reportCode(code: string, details: object, { json }: JsonFlag): void {
  if (json) sayJson({ code, ...details })
  else say(code)
}

/** Writes `answer` to standard output and any correction of `text` to standard error, or all of `reading` as JSON. */
export function reportReading<Result extends Reading & { confidence?: number }>(
  text: string,
  reading: Result,
  answer: string,
  { json }: JsonFlag,
): void {
  if (json) {
    sayJson(reading)
    return
  }
  // Parity that was only worked out from the text would make a slip in it look checked.
  const unchecked =
    reading.confidence === 0 && reading.edits.every(({ kind }) => kind === 'missing' || kind === 'look-alike')
  if (reading.edits.length && !unchecked) showCorrection(text, reading)
  say(answer)
}

/** Tells how well a result was checked, unless all its parity vouches for it. */
export function reportConfidence(confidence: number, { json }: JsonFlag): void {
  if (json || confidence === 100) return
  warn(`confidence ${confidence}%${confidence ? '' : ': no parity was left to check this'}`)
}

/** The error to throw for a refusal, which is first written as JSON if that is wanted. */
export function refused(refusal: { ok: false }, message: string, { json }: JsonFlag): CommandError {
  if (json) sayJson(refusal)
  return new CommandError(message, EXIT.unreadable)
}

/** Why a `noun` could not be read, where `options` call for `length` characters. */
export function describeRefusal(noun: string, reason: string, options: string, length: number): string {
  return reason === 'too-damaged'
    ? `the ${noun} is too damaged to read with ${options}`
    : `the ${noun} is ${reason.replace('-', ' ')}: with ${options} it should have ${length} characters, hyphens aside`
}
