// An extended Hamming code on words of any size. columns.ts describes the layout.
import { checkBytes, checkChoice, checkInteger, checkLength, checkOptions, type ForeignOptions } from '@x/guards'
import { bitOf, parityOf } from './columns.ts'
import { byteSignature, tabulateSignatures } from './signature.ts'

/**
 * What bit 0 of a word holds.
 * - `extended`: the parity of the whole word. Every single error is corrected and every double error detected.
 * - `secded-rs`: the parity of the check value alone, as the Rust crate `secded` writes it; it is never read.
 *   This layout **cannot detect double errors**: at 57 data bits, 1,953 of the 2,016 decode to a wrong value.
 */
export type SecdedLayout = 'extended' | 'secded-rs'

/** Chooses a code. */
export interface SecdedOptions {
  /** The size of the value, from 1 bit. */
  dataBits: number
  /** Default `extended`. */
  layout?: SecdedLayout
}

/** The bit that was wrong, if any, 0 being the lowest of the last byte. `too-big`: a bit above the word is set. */
export type SecdedResult = { ok: true; corrected: number[] } | { ok: false; reason: 'too-damaged' | 'too-big' }

/** A Hamming code on buffers. A buffer is one big-endian integer: the value, shifted left by `codeBits`. */
export interface Secded {
  readonly dataBits: number
  /** The low bits of a word, reserved for the check value and the parity. */
  readonly codeBits: number
  /** The fewest bytes that hold `dataBits + codeBits`. A longer buffer has zeros in front. */
  readonly byteLength: number
  readonly layout: SecdedLayout
  /** Fills in the reserved bits of `buffer`. Throws, changing nothing, if one is set or the value is too big. */
  encodeInPlace(buffer: Uint8Array): void
  /**
   * Corrects one flipped bit and clears the reserved bits, leaving `buffer` as `encodeInPlace` was given it.
   * A failure changes nothing. Three flipped bits may be taken for one.
   */
  decodeInPlace(buffer: Uint8Array): SecdedResult
}

/** 2^30 − 31 data bits need 30 check bits, the most for which a signature fits 31 bits. */
const MAX_DATA_BITS = 0x3fffffe1
/** A byte's table takes 1 KiB. Any bytes beyond these are summed bit by bit. */
const MAX_TABULATED_BYTES = 1024

/** The names in the Rust crate `secded`. */
const CRATE_NAMES: ForeignOptions = { encodable_size: 'dataBits', code_size: 'dataBits, from which codeBits follows' }

/**
 * Creates a code that corrects one flipped bit in a word of any size and, in the default layout, detects two.
 *
 * @param options The size of the value, and the layout.
 * @throws `RangeError` for a size below 1 or an unknown layout, and `TypeError` for an option with the Rust crate's name.
 * @example
 * ```ts
 * import { createSecded } from '@x/secded'
 *
 * const code = createSecded({ dataBits: 8 })
 * const word = Uint8Array.of(0x00, 5 << code.codeBits)
 * code.encodeInPlace(word)
 * word[0] ^= 0x01
 * code.decodeInPlace(word) // => { ok: true, corrected: [8] }
 * word[1] >> code.codeBits // => 5
 * ```
 */
export function createSecded(options: SecdedOptions): Secded {
  checkOptions(options, 'createSecded({ dataBits })', CRATE_NAMES)
  const { dataBits, layout = 'extended' } = options
  checkInteger('dataBits', dataBits, 1, MAX_DATA_BITS)
  checkChoice('layout', layout, ['extended', 'secded-rs'])
  const extended = layout === 'extended'
  let checkBits = 2
  while ((1 << checkBits) - checkBits - 1 < dataBits) checkBits++
  const codeBits = checkBits + 1
  const wordBits = dataBits + codeBits
  const byteLength = (wordBits + 7) >> 3
  const reserved = 0xffffffff >>> (32 - codeBits)
  const tabulated = Math.min(byteLength, MAX_TABULATED_BYTES)
  const table = tabulateSignatures(tabulated, checkBits)

  /** An index, as `forEach` passes, may follow the buffer. An array there means that data and check bits are apart. */
  function checkBuffer(buffer: Uint8Array, surplus: unknown): void {
    checkBytes('buffer', buffer)
    if (typeof surplus === 'object' && (ArrayBuffer.isView(surplus) || Array.isArray(surplus))) {
      throw new TypeError(
        'pass one buffer that holds both value and check bits, or call scrubInPlace(data, checkBytes)',
      )
    }
    if (buffer.length < byteLength) checkLength('buffer', buffer, byteLength, Number.MAX_SAFE_INTEGER)
  }

  function isTooBig(buffer: Uint8Array): boolean {
    const first = buffer.length - byteLength
    let above = buffer[first] >> (((wordBits - 1) & 7) + 1)
    for (let i = 0; i < first; i++) above |= buffer[i]
    return above !== 0
  }

  function signatureOf(buffer: Uint8Array): number {
    const last = buffer.length - 1
    let signature = 0
    for (let i = 0; i < tabulated; i++) signature ^= table[(i << 8) | buffer[last - i]]
    for (let i = tabulated; i < byteLength; i++) signature ^= byteSignature(buffer[last - i], i, checkBits)
    return signature
  }

  return Object.freeze({
    dataBits,
    codeBits,
    byteLength,
    layout,
    encodeInPlace(buffer: Uint8Array, surplus?: unknown): void {
      checkBuffer(buffer, surplus)
      if (isTooBig(buffer)) {
        throw new RangeError(
          `buffer holds a value too big for ${dataBits} data bits: bits from ${wordBits} up must be 0`,
        )
      }
      for (let mask = reserved, i = buffer.length - 1; mask; mask >>= 8, i--) {
        if (buffer[i] & mask) {
          throw new RangeError(`buffer has reserved bits set in byte ${i}: its low ${codeBits} bits must be 0`)
        }
      }
      const signature = signatureOf(buffer)
      const check = signature & ~1
      const code = check | parityOf(extended ? signature : check)
      for (let bits = code, i = buffer.length - 1; bits; bits >>= 8, i--) buffer[i] |= bits
    },
    decodeInPlace(buffer: Uint8Array, surplus?: unknown): SecdedResult {
      checkBuffer(buffer, surplus)
      if (isTooBig(buffer)) return { ok: false, reason: 'too-big' }
      const last = buffer.length - 1
      const signature = signatureOf(buffer)
      const damaged = extended ? signature : signature >> 1
      const bit = bitOf(signature >> 1, checkBits)
      if (damaged) {
        if (bit >= wordBits || (extended && !(signature & 1))) return { ok: false, reason: 'too-damaged' }
        buffer[last - (bit >> 3)] ^= 1 << (bit & 7)
      }
      for (let mask = reserved, i = last; mask; mask >>= 8, i--) buffer[i] &= ~mask
      return { ok: true, corrected: damaged ? [bit] : [] }
    },
  })
}
