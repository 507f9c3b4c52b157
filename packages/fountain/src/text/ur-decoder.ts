import { checkType } from '@x/guards'
import { crc32 } from '@x/support/crc32'
import { type Part, readPart } from '../part.ts'
import {
  createReceiver,
  type FountainDecoderOptions,
  type FountainProgress,
  type FountainRefusal,
  readLimits,
  refusal,
} from '../receiver.ts'
import { unspell } from './spelling.ts'

/** What adding a part gave. The `type` is in lower case, and `data` is the CBOR message. */
export type UrResult = (FountainProgress & { type: string }) | FountainRefusal

/** The receiver of a UR. */
export interface UrDecoder {
  /**
   * Takes the text of a part, in either case, and ignores white space around it. Parts may come in any order and any
   * number of times. One that is rejected does not change the progress. Throws only if `text` is not a string.
   */
  add(text: string): UrResult
}

/** All that comes before the body. */
const PREFIX = /^ur:([a-z\d-]+)\/(?:(\d+)-(\d+)\/)?/i
/** Far more than a prefix, the fields of a part and the checksum take together. */
const MAX_OVERHEAD_LETTERS = 1024

/** A message that was sent whole, as a part. */
function onlyPartOf(message: Uint8Array): Part {
  return { number: 1, fragmentCount: 1, messageBytes: message.length, checksum: crc32(message), payload: message }
}

/**
 * Creates the receiver of a UR of one part or many. It behaves as `createFountainDecoder` does. It does not look into the
 * message, and it accepts any type, so check the result's `type`.
 * @param options Limits on the size of a message.
 * @throws `TypeError` or `RangeError` for an invalid option.
 * @example
 * ```ts
 * import { createUrDecoder } from '@x/fountain/ur'
 *
 * const decoder = createUrDecoder()
 * decoder.add('https://example.com') // => { ok: false, reason: 'malformed' }
 * const result = decoder.add('UR:BYTES/FECLADSKGWTTRKCWRNMN')
 * result.ok && [result.type, result.data] // => ['bytes', [0x45, 0x21, 0x01, 0xc5, 0x4f, 0xd1]]
 * ```
 */
export function createUrDecoder(options: FountainDecoderOptions = {}): UrDecoder {
  const limits = readLimits(options)
  const receive = createReceiver(limits)
  return {
    add(text: string): UrResult {
      checkType('text', text, 'string')
      if (text.length > 2 * limits.maxMessageBytes + MAX_OVERHEAD_LETTERS) return refusal('too-large')
      const trimmed = text.trim()
      const match = PREFIX.exec(trimmed)
      if (!match) return refusal('malformed')
      const [prefix, typeAsWritten, number, count] = match
      const body = unspell(trimmed.slice(prefix.length), '')
      if ('kind' in body) return refusal(body.kind === 'checksum' ? 'checksum' : 'malformed')
      const part = number ? readPart(body) : onlyPartOf(body)
      if (!part?.messageBytes || (number && (part.number !== +number || part.fragmentCount !== +count))) {
        return refusal('malformed')
      }
      const type = typeAsWritten.toLowerCase()
      const result = receive(part, type)
      return result.ok ? { ...result, type } : result
    },
  }
}
