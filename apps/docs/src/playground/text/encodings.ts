import * as base32 from '@x/base32'
import * as base64 from '@x/base64'
import * as basex from '@x/basex'
import * as radix from '@x/radix'
import type { NamedCodec } from '@x/radix/pasted'

/** Bytes to text and back. Either direction may throw. */
export interface Converter {
  encode(bytes: Uint8Array): string
  decode(text: string): Uint8Array<ArrayBuffer>
}

/** Encodings under a heading, each by the name that its package exports. */
export type Family = Record<string, Converter>

/** The text that is converted, beside its encodings. */
export const utf8: Converter = {
  encode: (bytes: Uint8Array): string => new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes),
  decode: (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text),
}

/** Whether an export writes bytes. Those that write numbers reject bytes, as the wrong type. */
function writesBytes(value: unknown): value is Converter {
  try {
    return typeof (value as Converter).encode(new Uint8Array(16)) === 'string'
  } catch {
    return false
  }
}

function familyOf(exports: object): Family {
  const found = Object.entries(exports).filter(([, value]) => writesBytes(value))
  return Object.fromEntries(found.sort(([a], [b]) => a.localeCompare(b, 'en')))
}

/** The ones that most visitors come for. */
export const COMMON: Family = {
  text: utf8,
  hex: radix.hex,
  base32: base32.base32,
  crockford: base32.crockford,
  zbase32: base32.zbase32,
  base58: basex.base58,
  base64: base64.base64,
  base64UrlNoPad: base64.base64UrlNoPad,
}

/** Every encoding of bytes that each package exports. */
export const PACKAGES: Record<string, Family> = {
  '@x/radix': familyOf(radix),
  '@x/base32': familyOf(base32),
  '@x/base64': familyOf(base64),
  '@x/basex': familyOf(basex),
}

/** The encodings that a hint may suggest: those of the command, with the lenient ones last. */
export const ALTERNATIVES: NamedCodec[] = Object.values(PACKAGES)
  .flatMap((family) => Object.entries(family).map(([name, codec]) => ({ name, codec })))
  .filter(({ name }) => !/Visual|NoCase|Permissive|Mime/.test(name))
  .sort((a, b) => Number(a.name.endsWith('Lenient')) - Number(b.name.endsWith('Lenient')))
