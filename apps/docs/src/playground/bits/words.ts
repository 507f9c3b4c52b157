import { createBch } from '@x/bch'
import { createSecded } from '@x/secded'
import { sameBytes } from '../parts/same-bytes.ts'
import { counted, type Verdict } from '../parts/verdict.ts'

/** Eight bytes and their check bytes. Bits are numbered as they are read, from the top bit of the first byte. */
export interface Word {
  about: string
  sent: Uint8Array
  /** The data and the bits that were flipped back, or the reason for a failure. Changes nothing. */
  decode(received: Uint8Array): Decoding
}

/** What a decoder made of a word. */
export type Decoding = { ok: true; data: Uint8Array; corrected: number[] } | { ok: false; reason: string }

/** What every word carries. */
export const DATA: Uint8Array = new TextEncoder().encode('Flip me!')

/** A word of the (72,64) code of ECC memory. */
export function secdedWord(): Word {
  const code = createSecded({ dataBits: 8 * DATA.length })
  const sent = Uint8Array.of(...DATA, 0)
  code.encodeInPlace(sent)
  return {
    about: 'This code corrects one flipped bit and detects two.',
    sent,
    decode(received: Uint8Array): Decoding {
      const buffer = received.slice()
      const result = code.decodeInPlace(buffer)
      if (!result.ok) return result
      const corrected = result.corrected.map((bit) => 8 * sent.length - 1 - bit)
      return { ok: true, data: buffer.subarray(0, DATA.length), corrected }
    },
  }
}

/** A word of the BCH code that corrects `t` bits. Over GF(2^8), and up to t = 8, its ECC is whole bytes. */
export function bchWord(t: number): Word {
  const bch = createBch({ m: 8, t })
  return {
    about: `This code corrects up to ${counted(t, 'flipped bit')}, using ${counted(bch.eccBits, 'check bit')}.`,
    sent: bch.encode(DATA),
    decode(received: Uint8Array): Decoding {
      const result = bch.decode(received)
      return result.ok ? { ...result, corrected: result.corrected.map((position) => position ^ 7) } : result
    },
  }
}

/** A copy of `bytes` with each of `bits` flipped. */
export function withFlips(bytes: Uint8Array, bits: Iterable<number>): Uint8Array {
  const flipped = bytes.slice()
  for (const bit of bits) flipped[bit >> 3] ^= 0x80 >> (bit & 7)
  return flipped
}

/** Bytes as ASCII, with � for any that cannot be shown. */
export function asText(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes).replace(/[^ -~]/g, '\ufffd')
}

/** What became of a word with `flips` bits flipped. */
export function verdictOf(decoding: Decoding, flips: number): Verdict {
  const bits = counted(flips, 'flipped bit')
  if (!decoding.ok) {
    return {
      tone: 'refused',
      title: `Rejected: ${decoding.reason}`,
      detail: `With ${bits}, there are too many errors to correct.`,
    }
  }
  if (!sameBytes(decoding.data, DATA)) {
    const rings = decoding.corrected.length ? ' It changed the bits that have a dashed red ring.' : ''
    const detail = `With ${bits}, the word looks like a copy of other data, and the decoder cannot tell.${rings}`
    return { tone: 'fooled', title: 'Decoded to other data', detail }
  }
  if (!flips)
    return { tone: 'clean', title: 'No errors', detail: 'Click any bit to flip it, including the check bits.' }
  return {
    tone: 'mended',
    title: `Corrected ${bits}`,
    detail: 'The decoder flipped back the bits that have a green ring.',
  }
}
