import {
  base32,
  base32Dnscurve,
  base32Dnssec,
  base32Hex,
  base32HexNoPad,
  base32Lenient,
  base32NoPad,
  base32Sortable,
  crockford,
  ulid,
  zbase32,
} from '@x/base32'
import { base64, base64Lenient, base64Mime, base64NoPad, base64Url, base64UrlNoPad } from '@x/base64'
import {
  type BlockEncoding,
  base58,
  base62,
  saltpack58,
  saltpack58Strict,
  saltpack62,
  saltpack62Strict,
  type WholeNumberEncoding,
} from '@x/basex'
import { type Encoding, hex, hexUpperPermissive, type Wrap } from '@x/radix'
import { CommandError, EXIT } from '../errors.ts'

/** An encoding that the commands know. */
export interface NamedEncoding {
  name: string
  codec: Encoding | BlockEncoding | WholeNumberEncoding
  about: string
  /** How its lines are written, if that is part of the format. */
  wrap?: Wrap
  /** What input it takes, if it does not take every length. */
  sizeAdvice?: string
}

const { symbols: ULID_SYMBOLS } = crockford.spec
const ULID_BYTES = 16

/** A ULID is one number, like base58. Its spec lets hints and `-i` know its characters. */
const ulidNumber: WholeNumberEncoding = {
  ...ulid,
  maxBytes: ULID_BYTES,
  spec: { symbols: ULID_SYMBOLS, translate: { from: ULID_SYMBOLS.toLowerCase(), to: ULID_SYMBOLS } },
}

function sizeAdviceFor({ maxBytes }: WholeNumberEncoding): string {
  return `takes at most ${maxBytes} bytes; saltpack58 and saltpack62 take any number`
}

/** In the order of `--list`. Of several that could read a text, a hint names the first. */
export const ENCODINGS: NamedEncoding[] = [
  { name: 'hex', codec: hex, about: 'lower case; reads either' },
  { name: 'base16', codec: hexUpperPermissive, about: 'RFC 4648, upper case; reads either' },
  { name: 'base32', codec: base32, about: 'RFC 4648' },
  { name: 'base32-nopad', codec: base32NoPad, about: 'RFC 4648, unpadded' },
  { name: 'base32-lenient', codec: base32Lenient, about: 'one-time-password secrets: any case, spaced, padded or not' },
  { name: 'base32hex', codec: base32Hex, about: 'RFC 4648, extended hex alphabet' },
  { name: 'base32hex-nopad', codec: base32HexNoPad, about: 'the same, unpadded' },
  { name: 'base32-dnssec', codec: base32Dnssec, about: 'RFC 5155 (NSEC3)' },
  { name: 'base32-dnscurve', codec: base32Dnscurve, about: 'DNSCurve, low bit first' },
  { name: 'base32-sortable', codec: base32Sortable, about: '2-7 then a-z, which sorts as the bytes do' },
  { name: 'zbase32', codec: zbase32, about: 'z-base-32' },
  { name: 'crockford', codec: crockford, about: "Crockford's alphabet, as a stream of bytes; for a ULID, use ulid" },
  {
    name: 'ulid',
    codec: ulidNumber,
    about: `a ULID: exactly ${ULID_BYTES} bytes, the same as those of its UUID`,
    sizeAdvice: `takes exactly ${ULID_BYTES} bytes; to get those of a UUID, pass it through xcodec decode hex`,
  },
  { name: 'base64', codec: base64, about: 'RFC 4648' },
  { name: 'base64-nopad', codec: base64NoPad, about: 'RFC 4648, unpadded' },
  { name: 'base64url', codec: base64Url, about: 'RFC 4648, safe in URLs and file names' },
  { name: 'base64url-nopad', codec: base64UrlNoPad, about: 'the same, unpadded, as in JSON Web Tokens' },
  { name: 'base64-lenient', codec: base64Lenient, about: 'reads either alphabet, spaced, padded or not' },
  { name: 'base64-mime', codec: base64, wrap: base64Mime.spec.wrap, about: 'RFC 2045: lines of 76, ending in CR LF' },
  {
    name: 'base58',
    codec: base58,
    about: `Bitcoin: one number of at most ${base58.maxBytes} bytes`,
    sizeAdvice: sizeAdviceFor(base58),
  },
  {
    name: 'base62',
    codec: base62,
    about: `one number of at most ${base62.maxBytes} bytes`,
    sizeAdvice: sizeAdviceFor(base62),
  },
  { name: 'saltpack58', codec: saltpack58, about: 'base58 in blocks of 19 bytes; skips punctuation and 0, O, I, l' },
  { name: 'saltpack58-strict', codec: saltpack58Strict, about: 'the same, skipping nothing within a line' },
  { name: 'saltpack62', codec: saltpack62, about: 'base62 in blocks of 32 bytes; skips spaces and >' },
  { name: 'saltpack62-strict', codec: saltpack62Strict, about: 'the same, skipping nothing within a line' },
]

const plainName = (name: string): string => name.toLowerCase().replace(/[-_]/g, '')

/** The encoding called `name`, whatever its case and hyphens, so that the libraries' names work too. */
export function encodingNamed(name: string | undefined): NamedEncoding {
  const found = name && ENCODINGS.find((encoding) => plainName(encoding.name) === plainName(name))
  if (found) return found
  const cause = name === undefined ? 'name an encoding' : `there is no encoding called ${name}`
  throw new CommandError(`${cause}; --list shows them`, EXIT.usage)
}
