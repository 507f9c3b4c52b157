import { checkBytes, checkLength } from '@x/guards'
import { type Codec, checkNoOptions, checkText, DecodeError, type EncodedText, formatUuid, parseUuid } from '@x/radix'
import { defineBlockEncoding } from './blocks.ts'
import { BASE62 } from './symbols.ts'

/** Converts exactly 16 bytes to 22 characters and back. Does not check a UUID's version or variant. */
export interface UuidCodec extends Codec {
  /** The 22 characters of a UUID in its usual form, in either case, with all four hyphens or none. */
  shorten(uuid: string): string
  /** The usual form, in lower case, of 22 characters. Throws a `DecodeError` for malformed text. */
  expand(text: EncodedText): string
}

const UUID_BYTES = 16

function defineUuid(symbols: string): UuidCodec {
  const block = defineBlockEncoding({ symbols, blockBytes: UUID_BYTES })
  const decode = (text: EncodedText, surplus?: unknown): Uint8Array<ArrayBuffer> => {
    checkText(text)
    checkNoOptions(surplus)
    if (text.length !== block.blockSymbols) throw new DecodeError('length', Math.min(text.length, block.blockSymbols))
    return block.decode(text)
  }
  return Object.freeze({
    encode(bytes: Uint8Array, surplus?: unknown): string {
      checkBytes('bytes', bytes)
      checkNoOptions(surplus)
      checkLength('bytes', bytes, UUID_BYTES)
      return block.encode(bytes)
    },
    decode,
    shorten: (uuid: string): string => block.encode(parseUuid(uuid)),
    expand: (text: EncodedText): string => formatUuid(decode(text)),
  })
}

/**
 * A UUID in 22 characters of base62. Texts sort in the same order as their bytes.
 *
 * @example
 * ```ts
 * import { uuid62 } from '@x/basex'
 *
 * uuid62.shorten('ffffffff-ffff-ffff-ffff-ffffffffffff') // => '7n42DGM5Tflk9n8mt7Fhc7'
 * ```
 */
export const uuid62: UuidCodec = /* @__PURE__ */ defineUuid(BASE62)

/**
 * A UUID in 22 characters without look-alikes, as Python's shortuuid has written it since 1.0.
 *
 * @example
 * ```ts
 * import { uuid57 } from '@x/basex'
 *
 * uuid57.shorten('ff0e52bf-beae-4019-aafd-d3baf68ac209') // => 'oPf7uEaadZ6TpMavi8vCud'
 * ```
 */
export const uuid57: UuidCodec = /* @__PURE__ */ defineUuid('23456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz')
