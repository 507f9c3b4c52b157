import { checkInteger, checkLength, checkOptions, checkType } from '@x/guards'
import { createReedSolomon, ezpwd, type ReedSolomon } from '@x/reed-solomon/plain'
import { fromUtf8, toUtf8 } from '@x/support/utf8'
import { type Checked, confidenceOf } from '../shared/ezpwd.ts'
import { spell } from '../shared/layout.ts'
import { type DecodeLimits, ignoreIndex, isWithinLimits, limitsOf } from '../shared/limits.ts'
import { type Edit, type EditKind, type Reading, type Refusal, refusal } from '../shared/results.ts'
import { MAX_TEXT_LENGTH } from '../shared/typed-text.ts'

/** Lengths are those of the password alone, in bytes of UTF-8. Tight bounds leave fewer ways to misread a text. */
export interface RsPasswordOptions {
  /** Parity characters, 1 to 5. */
  parity: number
  /** The shortest password; 0 means 1. By default `decode` looks for none shorter than `parity`. */
  minLength?: number
  /** The longest password. Default 0: no bound. */
  maxLength?: number
  /** The default for the `strict` option of `decode`. */
  strict?: boolean
}

/** A text that could be read. If no parity was found in it, `password` and `code` are both the text itself. */
export interface RsPasswordReading extends Reading {
  password: string
  /** The percentage of the parity that was left over to check the result. At 0, nothing has checked it. */
  confidence: number
}

/** The result of `decode`. */
export type RsPasswordResult = RsPasswordReading | Refusal

/**
 * Adds parity to a password, and removes it again. The format has limits that no decoder can lift. Parity covers only
 * the low six bits of each byte, so `q` typed for `1` is not detected. A password typed without parity may be mistaken
 * for a shorter one with parity, and be changed. Parity does not make a password stronger.
 */
export interface RsPassword {
  readonly parity: number
  /**
   * Returns `password` followed by its parity. Does not normalise it.
   *
   * @throws `RangeError` unless it has 1 to 63 − parity bytes and is within the bounds that were given. The message
   * does not quote the password.
   */
  encode(password: string): string
  /** Like `decode(text)`, with limits on what is corrected. Parity that was left off counts as missing characters. */
  decode(text: string, options?: DecodeLimits): RsPasswordResult
  /**
   * Finds the likeliest password in what a person typed. No string makes it throw. Case, spaces and punctuation count.
   * Does not take constant time, and does not check that the password is the right one.
   */
  decode(text: string): RsPasswordResult
}

const SYMBOLS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+.'
/** The longest Reed-Solomon codeword over GF(64). */
const MAX_LENGTH = 63
/** The bits of a byte that make its symbol. */
const LOW_BITS = 0b111111

const EZPWD_OPTIONS = { min: 'minLength', minimum: 'minLength', max: 'maxLength', maximum: 'maxLength' }

/** The symbol of a parity character, or -1. */
function symbolOf(character: string): number {
  return SYMBOLS.indexOf(character === '_' ? '.' : character)
}

function codewordOf(rs: ReedSolomon, password: Uint8Array): Uint8Array {
  return rs.encode(password.map((byte) => byte & LOW_BITS))
}

/** The codeword of a `password` as typed, given the bytes that were typed after it. */
function check(rs: ReedSolomon, password: Uint8Array, tail: Uint8Array): Checked | undefined {
  const { parity } = rs
  const word = codewordOf(rs, password)
  const typed = String.fromCharCode(...tail)
  if (2 * typed.length <= parity) {
    // With half the parity gone nothing is corrected: the confidence is how much of it is right, from the start.
    let matches = 0
    while (typed[matches] === SYMBOLS[word[password.length + matches]]) matches++
    return matches ? { word, confidence: Math.floor((matches * 100) / parity) } : undefined
  }
  const erasures: number[] = []
  for (let i = 0; i < parity; i++) {
    const symbol = i < typed.length ? symbolOf(typed[i]) : -1
    if (symbol < 0) erasures.push(password.length + i)
    else word[password.length + i] = symbol
  }
  if (2 * erasures.length >= parity) return undefined
  const result = rs.correct(word, { erasures })
  return result.ok ? { word, confidence: confidenceOf(result.spare, parity) } : undefined
}

function parityKindOf(typed: string, meant: string): EditKind {
  if (!typed) return 'missing'
  if (symbolOf(typed) < 0) return 'unreadable'
  return symbolOf(typed) === symbolOf(meant) ? 'look-alike' : 'wrong'
}

/** How `text` differs from `password` and `parity`. A correction keeps the size of each character of a password. */
function editsOf(text: string, password: string, parity: string): Edit[] {
  const edits: Edit[] = []
  const inPassword = [...password]
  const characters = [...text]
  let position = 0
  for (let i = 0, used = 0; used < parity.length; i++) {
    const typed = characters[i] ?? ''
    const end = position + typed.length
    let meant = inPassword[i]
    if (!meant) {
      // A character of several bytes stands in the place of as many parity characters.
      meant = parity.slice(used, used + (toUtf8(typed)?.length || 1))
      used += meant.length
    }
    const kind = inPassword[i] ? 'wrong' : parityKindOf(typed, meant)
    if (typed !== meant) edits.push({ kind, position, end, typed, meant })
    position = end
  }
  return edits
}

/** `text`, whose UTF-8 is `bytes`, read as a password of `length` bytes and its parity. */
function readAs(rs: ReedSolomon, text: string, bytes: Uint8Array, length: number): RsPasswordReading | undefined {
  const typed = bytes.subarray(0, length)
  const checked = fromUtf8(typed) && check(rs, typed, bytes.subarray(length))
  if (!checked) return undefined
  const { word, confidence } = checked
  // What is not UTF-8 was never a password.
  const password = fromUtf8(typed.map((byte, i) => (byte & ~LOW_BITS) | word[i]))
  if (!password) return undefined
  const parity = spell(word.subarray(length), SYMBOLS)
  return { ok: true, password, code: password + parity, edits: editsOf(text, password, parity), confidence }
}

/**
 * Creates a codec for ezpwd's rspwd format.
 *
 * @param options - The amount of parity, and bounds on a password's length.
 * @throws `RangeError` or `TypeError` that names the invalid option.
 * @example
 * ```ts
 * import { createRsPassword } from '@x/humancode/rspwd'
 *
 * const rspwd = createRsPassword({ parity: 3 })
 * rspwd.encode('sock1t') // => 'sock1tkeB'
 *
 * const result = rspwd.decode('sack1tkeB')
 * result.ok && result.password // => 'sock1t'
 * ```
 */
export function createRsPassword(options: RsPasswordOptions): RsPassword {
  checkOptions(options, 'createRsPassword({ parity, minLength, maxLength })', EZPWD_OPTIONS)
  const { parity, minLength = parity, maxLength = 0, strict } = options
  checkInteger('parity', parity, 1, 5)
  checkInteger('minLength', minLength, 0, MAX_LENGTH - parity)
  const shortest = minLength || 1
  if (maxLength !== 0) checkInteger('maxLength', maxLength, shortest, Infinity)
  const longest = maxLength || Infinity
  const longestWithParity = Math.min(longest, MAX_LENGTH - parity)
  const shortestWritten = options.minLength || 1
  const rs = createReedSolomon({ ...ezpwd(6), parity })

  return {
    parity,
    encode(password: string): string {
      checkType('password', password, 'string')
      const bytes = toUtf8(password)
      if (!bytes) throw new RangeError('password must be well-formed Unicode, got half a surrogate pair')
      checkLength('the UTF-8 of password', bytes, shortestWritten, longestWithParity)
      return password + spell(codewordOf(rs, bytes).subarray(-parity), SYMBOLS)
    },
    decode(text: string, options?: DecodeLimits, surplus?: unknown): RsPasswordResult {
      checkType('text', text, 'string')
      if (typeof surplus === 'number') {
        throw new TypeError('decode takes no bounds; call createRsPassword({ parity, minLength, maxLength })')
      }
      const limits = limitsOf(ignoreIndex(options), strict)
      if (text.length > MAX_TEXT_LENGTH) return refusal('too-long')
      const bytes = toUtf8(text)
      if (!bytes) return refusal('too-damaged')

      let best: RsPasswordReading | undefined
      const last = Math.min(bytes.length - 1, longestWithParity)
      for (let length = Math.max(bytes.length - parity, shortest); length <= last; length++) {
        const reading = readAs(rs, text, bytes, length)
        if (!reading || !isWithinLimits(reading.edits, limits)) continue
        if (reading.confidence >= (best?.confidence ?? 0)) best = reading
      }
      if (best) return best
      if (bytes.length < shortest) return refusal('too-short')
      if (bytes.length > longest) return refusal(bytes.length > longest + parity ? 'too-long' : 'too-damaged')
      // All of the parity is missing.
      if (limits.strict || limits.maxErrors < parity) return refusal('too-damaged')
      return { ok: true, password: text, code: text, edits: [], confidence: 0 }
    },
  }
}
