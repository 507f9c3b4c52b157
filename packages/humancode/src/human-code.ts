import { bytesToSymbols, symbolsToBytes, zbase32Symbols } from '@x/base32'
import { checkBytes, checkChoice, checkInteger, checkLength, checkObject } from '@x/guards'
import { createCode, createRepairer, GROUP } from './repair.ts'
import { type Edit, type Reading, type Refusal, refusal } from './results.ts'
import { spell } from './spell.ts'
import { createReader } from './typed-text.ts'

/** Both sides must agree on these: a code carries neither. */
export interface HumanCodeOptions {
  /** Bits of data, 1 to 150. Each five take a character. */
  bits: number
  /** Parity characters, from 0 up to 31 characters in all. Two mend a wrong character, one an unreadable one. */
  ecc: number
}

/** How a code is written. */
export interface HumanCodeEncodeOptions {
  /** `'pretty'`, the default, has a hyphen between groups of four; `'raw'` has none. */
  format?: 'pretty' | 'raw'
}

/** How much a decoder may mend. */
export interface HumanCodeDecodeOptions {
  /**
   * Refuse a text with more wrong, missing or extra characters than this, so as to accept less by chance. Unreadable
   * characters and look-alikes of the right one do not count. Default: all that `ecc` allows.
   */
  maxErrors?: number
}

/** A text that could be read. Its `code` is in the pretty form. */
export interface HumanCodeReading extends Reading {
  data: Uint8Array<ArrayBuffer>
  /** Parity characters left over to check the result. With none, it is the nearest code and no more. */
  spare: number
}

/** The outcome of `decode`. */
export type HumanCodeResult = HumanCodeReading | Refusal

/** Bytes to a code that people can mistype, and back. No method changes its arguments. */
export interface HumanCode {
  readonly bits: number
  readonly ecc: number
  /** Characters in a code, hyphens aside. */
  readonly length: number
  /** The code of exactly ceil(bits / 8) bytes. Throws a `RangeError` if a bit after the first `bits` is set. */
  encode(data: Uint8Array, options?: HumanCodeEncodeOptions): string
  /** Reads what a person typed; no string makes it throw. Does not check that the code was ever issued. */
  decode(text: string, options?: HumanCodeDecodeOptions): HumanCodeResult
}

/** The longest codeword over GF(32). */
const MAX_LENGTH = 31

function isError({ kind }: Edit): boolean {
  return kind !== 'look-alike' && kind !== 'unreadable'
}

/** A codec for the codes of libhumancode. Throws a `RangeError` that names any impossible option. */
export function createHumanCode(options: HumanCodeOptions): HumanCode {
  checkObject('options', options)
  const { bits, ecc } = options
  checkInteger('bits', bits, 1, 150)
  const dataLength = Math.ceil(bits / 5)
  checkInteger('ecc', ecc, 0, MAX_LENGTH - dataLength)
  const length = dataLength + ecc
  const rs = ecc ? createCode(ecc) : undefined
  const repairsOf = createRepairer(bits, ecc, length, rs)
  const read = createReader(zbase32Symbols, '0lv2', 'o1uz')

  return {
    bits,
    ecc,
    length,
    encode(data: Uint8Array, options: HumanCodeEncodeOptions = {}): string {
      checkBytes('data', data)
      checkLength('data', data, Math.ceil(bits / 8))
      checkObject('options', options)
      const { format = 'pretty' } = options
      checkChoice('format', format, ['pretty', 'raw'])
      const symbols = bytesToSymbols(data, bits)
      return spell(rs ? rs.encode(symbols) : symbols, zbase32Symbols, format === 'raw' ? 0 : GROUP)
    },
    decode(text: string, options: HumanCodeDecodeOptions = {}): HumanCodeResult {
      const characters = read(text)
      checkObject('options', options)
      const { maxErrors = ecc } = options
      checkInteger('maxErrors', maxErrors, 0, Infinity)
      if (!characters) return refusal('too-long')

      const surplus = characters.length - length
      let best: HumanCodeResult = refusal(surplus < 0 ? 'too-short' : surplus ? 'too-long' : 'too-damaged')
      for (const repair of repairsOf(characters)) {
        if (!repair) continue
        const [word, spare, edits] = repair
        if ((best.ok && spare <= best.spare) || edits.filter(isError).length > maxErrors) continue
        best = { ok: true, data: symbolsToBytes(word, bits), code: spell(word, zbase32Symbols, GROUP), edits, spare }
      }
      return best
    },
  }
}
