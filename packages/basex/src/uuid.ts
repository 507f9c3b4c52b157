import { checkBytes, checkLength, checkType, rejectArgument } from '@x/guards'
import { type Codec, DecodeError, type EncodedText, hexLower } from '@x/radix'
import { defineBlockEncoding } from './blocks.ts'
import { BASE62 } from './symbols.ts'

/** Exactly 16 bytes to 22 characters and back. Does not check a UUID's version or variant. */
export interface UuidCodec extends Codec {
  /** The 22 characters of a UUID in its usual form, in either case, with all four hyphens or none. */
  shorten(uuid: string): string
  /** The usual form, in lower case, of 22 characters. Throws a `DecodeError` for malformed text. */
  expand(text: EncodedText): string
}

const UUID_BYTES = 16
const USUAL_FORM = /^[\da-f]{8}(-?)(?:[\da-f]{4}\1){3}[\da-f]{12}$/i

function defineUuid(symbols: string): UuidCodec {
  const block = defineBlockEncoding({ symbols, blockBytes: UUID_BYTES })
  const decode = (text: EncodedText): Uint8Array<ArrayBuffer> => {
    if (typeof text !== 'string') checkBytes('text, if not a string,', text)
    if (text.length !== block.blockSymbols) throw new DecodeError('length', Math.min(text.length, block.blockSymbols))
    return block.decode(text)
  }
  return Object.freeze({
    encode(bytes: Uint8Array): string {
      checkBytes('bytes', bytes)
      checkLength('bytes', bytes, UUID_BYTES)
      return block.encode(bytes)
    },
    decode,
    shorten(uuid: string): string {
      checkType('uuid', uuid, 'string')
      if (!USUAL_FORM.test(uuid)) rejectArgument(RangeError, 'uuid', '32 hex digits, bare or grouped 8-4-4-4-12', uuid)
      return block.encode(hexLower.decode(uuid.replaceAll('-', '').toLowerCase()))
    },
    expand: (text: EncodedText): string =>
      hexLower.encode(decode(text)).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
  })
}

/** A UUID in base62. The text sorts as the bytes do. */
export const uuid62: UuidCodec = /* @__PURE__ */ defineUuid(BASE62)

/** A UUID as Python's shortuuid has written it since 1.0, in a base57 without look-alikes. */
export const uuid57: UuidCodec = /* @__PURE__ */ defineUuid('23456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz')
