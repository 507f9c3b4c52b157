import type { Edit, Reading, Refusal, WrongPrefix } from '@x/humancode'
import { Option } from 'commander'
import { CommandError, EXIT } from '../errors.ts'
import { counted, say, sayJson, warn } from '../terminal.ts'

/** The flag that every one of these commands has. */
export interface JsonFlag {
  json?: boolean
}

/** What `make` returns. A `RangeError` from the library becomes a usage error. */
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
  // Parity that was only worked out from the text would make a typo in it look checked.
  const unchecked =
    reading.confidence === 0 && reading.edits.every(({ kind }) => kind === 'missing' || kind === 'look-alike')
  if (reading.edits.length && !unchecked) showCorrection(text, reading)
  say(answer)
}

/** Tells how well a result was checked, unless all of its parity was left to check it. */
export function reportConfidence(confidence: number, { json }: JsonFlag): void {
  if (json || confidence === 100) return
  warn(`confidence ${confidence}%${confidence ? '' : ': no parity was left to check this'}`)
}

/** The error to throw for a rejected code, which is first written as JSON if that is wanted. */
export function refused(refusal: { ok: false }, message: string, { json }: JsonFlag): CommandError {
  if (json) sayJson(refusal)
  return new CommandError(message, EXIT.unreadable)
}

/** The `--strict` flag of every decoder. */
export function strictOption(): Option {
  return new Option('--strict', 'accept only a complete code that needs no correction')
}

/** Why a `noun` is rejected when it is the right length. */
export function describeDamage(noun: string, options: string, strict?: boolean): string {
  return strict
    ? `the ${noun} is not valid as typed with ${options}, and --strict corrects nothing`
    : `the ${noun} is too damaged to read with ${options}`
}

/** A rejected code: what it is called, the options that it was read with, and the length that they call for. */
export interface Rejection {
  noun: string
  text: string
  reason: (Refusal | WrongPrefix)['reason']
  options: string
  length: number
  strict?: boolean
  prefix?: string
}

/** Why a human code or an RSKEY could not be read. */
export function describeRefusal({ noun, text, reason, options, length, strict, prefix }: Rejection): string {
  if (reason === 'too-damaged') return describeDamage(noun, options, strict)
  if (reason === 'wrong-prefix') return `the ${noun} does not start with the prefix ${prefix}`
  const hint =
    reason === 'too-long' && /[?!]\s*$/.test(text) ? '; a final ? or ! counts as an unreadable character' : ''
  const expected = `${length} characters, not counting hyphens${prefix ? ' or the prefix' : ''}`
  return `the ${noun} is ${reason.replace('-', ' ')}: with ${options} it should have ${expected}${hint}`
}
