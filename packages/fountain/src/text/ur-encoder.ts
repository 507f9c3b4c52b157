// The text of BCR-2020-005: `ur:TYPE/BODY` for a message of one fragment, and otherwise `ur:TYPE/NUMBER-COUNT/BODY`.
import { checkOptions, rejectArgument } from '@x/guards'
import { createFountainEncoder, type FountainEncoderOptions } from '../encoder.ts'
import { spell } from './spelling.ts'

/** What a message is, and how it is cut up. The text of a part has about two letters for each byte. */
export interface UrEncoderOptions extends FountainEncoderOptions {
  /** The kind of CBOR in the message, such as `bytes` or `crypto-psbt`: letters, digits and hyphens. */
  type: string
}

/** The endless series of parts of one message, as text. */
export interface UrEncoder {
  /** How many fragments the message was cut into. If it is 1, all parts are the same, so one still code is enough. */
  readonly fragmentCount: number
  /**
   * Returns the part with this `number`, from 1 to 2^32 − 1, in lower case. In capitals it makes a smaller QR code.
   * Changes nothing.
   */
  part(number: number): string
}

/**
 * Creates the sender of a UR. It does not check that the message is CBOR, or that it suits the type.
 * @param message The CBOR to send, which is copied. To send a file, wrap it with `encodeCborBytes`.
 * @param options The `type`, and the size of a fragment.
 * @throws `TypeError` or `RangeError` for an empty message or an invalid option.
 * @example
 * ```ts
 * import { createUrEncoder, encodeCborBytes } from '@x/fountain/ur'
 *
 * const encoder = createUrEncoder(encodeCborBytes(new Uint8Array(1000)), { type: 'bytes', maxFragmentBytes: 120 })
 * encoder.part(1).slice(0, 21) // => 'ur:bytes/1-9/lpadascf'
 * ```
 */
export function createUrEncoder(message: Uint8Array, options: UrEncoderOptions): UrEncoder {
  checkOptions(options, 'createUrEncoder(message, { type, maxFragmentBytes })')
  const { type } = options
  const isString = typeof type === 'string'
  if (!isString || !/^[a-z\d-]+$/i.test(type)) {
    rejectArgument(isString ? RangeError : TypeError, 'type', 'letters, digits and hyphens, such as "bytes"', type)
  }
  const { fragmentCount, part } = createFountainEncoder(message, options)
  const prefix = `ur:${type.toLowerCase()}/`
  const whole = fragmentCount === 1 && spell(message, '')
  return {
    fragmentCount,
    part(number: number): string {
      const bytes = part(number)
      return prefix + (whole || `${number}-${fragmentCount}/${spell(bytes, '')}`)
    },
  }
}
