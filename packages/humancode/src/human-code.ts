import { bytesToSymbols, symbolsToBytes, zbase32Symbols } from '@x/base32'
import { checkBytes, checkChoice, checkInteger, checkLength, checkObject } from '@x/guards'
import { createReedSolomon } from '@x/reed-solomon/plain'
import { GROUP, type Repair, repairLength, repairSymbols, type Shape } from './repair.ts'
import { type Edit, editsOf, type Reading, type Refusal, refusal } from './results.ts'
import { spell } from './spell.ts'
import { createReader, isUnreadable, type TypedCharacter } from './typed-text.ts'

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
  /** New data for `encode`, from `crypto.getRandomValues`. */
  randomData(): Uint8Array<ArrayBuffer>
}

/** The longest codeword over GF(32). */
const MAX_LENGTH = 31

function isDoubtful(character: TypedCharacter): boolean {
  return character.lookAlike || isUnreadable(character)
}

function isError({ kind }: Edit): boolean {
  return kind !== 'look-alike' && kind !== 'unreadable'
}

/** Each way to read the characters, the likeliest first. */
function repairsOf(shape: Shape, characters: TypedCharacter[]): (Repair | undefined)[] {
  if (characters.length !== shape.length) return [repairLength(shape, characters)]
  const repairs = [repairSymbols(shape, characters)]
  // A look-alike may be a plain slip, and then it costs half as much to take it for unreadable.
  if (characters.some(({ lookAlike }) => lookAlike)) repairs.push(repairSymbols(shape, characters, isDoubtful))
  return repairs
}

/** A codec for the codes of libhumancode. Throws a `RangeError` that names any impossible option. */
export function createHumanCode(options: HumanCodeOptions): HumanCode {
  checkObject('options', options)
  const { bits, ecc } = options
  checkInteger('bits', bits, 1, 150)
  const dataLength = Math.ceil(bits / 5)
  checkInteger('ecc', ecc, 0, MAX_LENGTH - dataLength)
  const length = dataLength + ecc
  const byteLength = Math.ceil(bits / 8)
  const rs = ecc ? createReedSolomon({ symbolBits: 5, polynomial: 0x25, parity: ecc }) : undefined
  const shape = { bits, ecc, length, rs }
  const read = createReader(zbase32Symbols, '0lv2', 'o1uz')

  return {
    bits,
    ecc,
    length,
    encode(data: Uint8Array, options: HumanCodeEncodeOptions = {}): string {
      checkBytes('data', data)
      checkLength('data', data, byteLength)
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

      let best: HumanCodeReading | undefined
      for (const repair of repairsOf(shape, characters)) {
        if (!repair || (best && repair.spare <= best.spare)) continue
        const { word, spare } = repair
        const edits = editsOf(text, repair.characters, repair.meant, zbase32Symbols)
        if (edits.filter(isError).length > maxErrors) continue
        best = { ok: true, data: symbolsToBytes(word, bits), code: spell(word, zbase32Symbols, GROUP), edits, spare }
      }
      if (characters.length === length) return best ?? refusal('too-damaged')
      return best ?? refusal(characters.length < length ? 'too-short' : 'too-long')
    },
    randomData(): Uint8Array<ArrayBuffer> {
      const data = crypto.getRandomValues(new Uint8Array(byteLength))
      data[byteLength - 1] &= 255 << (-bits & 7)
      return data
    },
  }
}
