// The usual text form of a UUID (RFC 9562, "Universally Unique IDentifiers").
import { checkBytes, checkLength, checkType, rejectArgument } from '@x/guards'
import { hexLower } from './hex.ts'

const UUID_BYTES = 16
const USUAL_FORM = /^[\da-f]{8}(-?)(?:[\da-f]{4}\1){3}[\da-f]{12}$/i

/**
 * The 16 bytes of a UUID in either case, with all four hyphens or none. Does not check its version or variant.
 *
 * @throws `RangeError` for any other text.
 * @category Low level
 */
export function parseUuid(uuid: string): Uint8Array<ArrayBuffer> {
  checkType('uuid', uuid, 'string')
  if (!USUAL_FORM.test(uuid)) rejectArgument(RangeError, 'uuid', '32 hex digits, bare or grouped 8-4-4-4-12', uuid)
  return hexLower.decode(uuid.replaceAll('-', '').toLowerCase())
}

/**
 * Writes 16 bytes as a UUID, in lower case and with hyphens. Does not check its version or variant.
 *
 * @throws `RangeError` for any other number of bytes.
 * @category Low level
 */
export function formatUuid(bytes: Uint8Array): string {
  checkBytes('bytes', bytes)
  checkLength('bytes', bytes, UUID_BYTES)
  return hexLower.encode(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}
