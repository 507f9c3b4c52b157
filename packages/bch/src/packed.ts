// Frames in which the ECC follows the data with no padding, and which may start inside a byte.
import { checkBytes, checkInteger, checkLength, rejectArgument } from '@x/guards'
import { copyBits, firstBitOf } from './bit-order.ts'
import { readCallOptions } from './call-options.ts'
import type { Bch, CorrectResult } from './types.ts'

/** Where a codeword lies in an array. Bits are counted in the code's bit order. */
export interface PackedOptions {
  /** The number of bits before the data. Default 0. */
  bitOffset?: number
  /** The number of data bits. The code's `eccBits` bits of ECC follow them. Default: the code's `k`. */
  bits?: number
}

/** Where a codeword lies, and how to correct it. */
export interface PackedCorrectOptions extends PackedOptions {
  /** Rejects a word with more errors than this, 0 to `t`, which makes a wrong correction less likely. Default `t`. */
  maxErrors?: number
}

/** A codeword within the caller's bytes. */
interface Packed {
  /** The bytes from the one in which the data starts. */
  bytes: Uint8Array
  /** The bits before the data in that byte. */
  start: number
  bits: number
  firstBit: number
  /** A copy of the data that starts on a byte. */
  data: Uint8Array
}

function unpack(bch: Bch, all: Uint8Array, options: PackedOptions): Packed {
  if (typeof bch?.locate !== 'function') rejectArgument(TypeError, 'bch', 'a code made by createBch', bch)
  checkBytes('bytes', all)
  const { bitOffset = 0, bits = bch.k } = options
  checkInteger('bitOffset', bitOffset, 0, Number.MAX_SAFE_INTEGER)
  checkInteger('bits', bits, 0, bch.k)
  const needed = Math.ceil((bitOffset + bits + bch.eccBits) / 8)
  if (all.length < needed) {
    const advice = `it holds ${bitOffset} bits of offset, ${bits} of data and ${bch.eccBits} of ECC`
    checkLength('bytes', all, needed, Number.MAX_SAFE_INTEGER, advice)
  }
  const bytes = all.subarray(Math.floor(bitOffset / 8))
  const start = bitOffset % 8
  const firstBit = firstBitOf(bch)
  const data = new Uint8Array(Math.ceil(bits / 8))
  copyBits({ bytes, bit: start }, { bytes: data, bit: 0 }, bits, firstBit)
  return { bytes, start, bits, firstBit, data }
}

/**
 * Writes the ECC directly after `bits` bits of data, which may start at any bit. Changes no other bit of `bytes`.
 *
 * @param bch A code from `createBch`. Its bit order is the order in which bits are counted.
 * @param bytes The frame, with room for the ECC.
 * @param options Where the data starts, and how long it is.
 * @throws `RangeError` if `bits` is more than the code's `k`, or the codeword does not fit `bytes`.
 * @example
 * ```ts
 * import { createBch, encodePackedInPlace, pocsag } from '@x/bch'
 *
 * const frame = Uint8Array.of(0x7c, 0xd2, 0x10, 0x00)
 * encodePackedInPlace(createBch(pocsag), frame, { bitOffset: 0, bits: 21 })
 * frame // => [0x7c, 0xd2, 0x15, 0xd8]
 * ```
 */
export function encodePackedInPlace(bch: Bch, bytes: Uint8Array, options?: PackedOptions): void {
  const checked = readCallOptions(options, 'encodePackedInPlace(bch, bytes, { bitOffset, bits })')
  const { bytes: frame, start, bits, firstBit, data } = unpack(bch, bytes, checked)
  copyBits({ bytes: bch.eccOf(data, { bits }), bit: 0 }, { bytes: frame, bit: start + bits }, bch.eccBits, firstBit)
}

/**
 * Corrects `bits` bits of data and the ECC that directly follows them. Changes no other bit, and on failure changes
 * nothing. In `corrected`, position p is bit `1 << (p & 7)` of `bytes[p >> 3]`.
 *
 * @param bch A code from `createBch`. Its bit order is the order in which bits are counted.
 * @param bytes The frame as it was received.
 * @param options Where the data starts, how long it is, and the most errors to accept.
 * @throws `RangeError` if `bits` is more than the code's `k`, or the codeword does not fit `bytes`.
 * @example
 * ```ts
 * import { correctPackedInPlace, createBch, pocsag } from '@x/bch'
 *
 * const frame = Uint8Array.of(0x7d, 0xd2, 0x15, 0xd8)
 * correctPackedInPlace(createBch(pocsag), frame, { bitOffset: 0, bits: 21 }) // => { ok: true, corrected: [0] }
 * frame[0] // => 0x7c
 * ```
 */
export function correctPackedInPlace(bch: Bch, bytes: Uint8Array, options?: PackedCorrectOptions): CorrectResult {
  const checked = readCallOptions(options, 'correctPackedInPlace(bch, bytes, { bitOffset, bits })')
  const { bytes: frame, start, bits, firstBit, data } = unpack(bch, bytes, checked)
  const ecc = new Uint8Array(bch.eccBytes)
  copyBits({ bytes: frame, bit: start + bits }, { bytes: ecc, bit: 0 }, bch.eccBits, firstBit)
  const result = bch.locate({ data, ecc, bits, maxErrors: checked.maxErrors })
  if (!result.ok) return result as CorrectResult
  const eccGap = 8 * data.length - bits
  const skippedBits = 8 * (bytes.length - frame.length)
  const corrected = result.positions.map((position) => {
    const s = position ^ firstBit
    const inFrame = (start + (s < bits ? s : s - eccGap)) ^ firstBit
    frame[inFrame >> 3] ^= 1 << (inFrame & 7)
    return skippedBits + inFrame
  })
  return { ok: true, corrected: corrected.sort((a, b) => a - b) }
}
