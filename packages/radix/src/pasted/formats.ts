// Formats that hold encoded text, but have more than one meaning or need more than skipping. They are named, not read.
import { type Characters, type Excerpt, searchFrom } from './characters.ts'
import type { NamedCodec } from './options.ts'

/** A match of a format's pattern, in text that was meant to have these characters. */
interface Sighting extends Characters {
  match: string
  /** The name by which the user knows an encoding. */
  nameOf(encoding: string): string
}

interface Format {
  /** A global pattern for a telling part of it. */
  pattern: RegExp
  /** What to tell the user, or nothing if the match is harmless in this encoding. */
  hint(sighting: Sighting): string | undefined
  /** True if it is never data, even for an encoding that could read all its characters. */
  isCertain?: boolean
}

/** Something in a text that stops it from being read. */
export interface Finding {
  index: number
  hint: string
}

function dataUrlHint({ match, nameOf, family }: Sighting): string {
  if (!/;base64,$/i.test(match)) return 'this data: URL is not in base64; its data is plain or percent-encoded text'
  if (family === 'base64') return 'this data: URL is inside other text; decode the URL by itself'
  return `this is a data: URL, which ${nameOf('base64')} reads`
}

/** Of two that start at one place, the first is reported. */
const FORMATS: Format[] = [
  {
    pattern: /-{4,5} ?(?:BEGIN|END) /g,
    isCertain: true,
    hint: ({ nameOf, family }) =>
      family === 'base64'
        ? 'this line of a PEM block is out of place; decode one whole block, from its BEGIN line to its END line'
        : `this is a PEM block, which ${nameOf('base64')} reads`,
  },
  {
    pattern: /\b(?:ssh|ecdsa|sk)-[\w@.-]{1,60} AAAA/g,
    isCertain: true,
    hint: ({ nameOf }) => `this is an SSH public key; decode only its second field, with ${nameOf('base64')}`,
  },
  {
    pattern: /^begin-base64 \d+ /gm,
    isCertain: true,
    hint: ({ nameOf }) => `this is the output of uuencode; decode only the lines inside it, with ${nameOf('base64')}`,
  },
  {
    pattern: /BEGIN (?:[A-Z]+ )?SALTPACK [A-Z ]+\./g,
    isCertain: true,
    hint: ({ nameOf }) =>
      `this is saltpack armor; decode only the text between its full stops, with ${nameOf('saltpack62')}`,
  },
  {
    pattern: /^\s*0{6,8}(?::\s|[ \t]+[\da-f]{2,4}[ \t])/gi,
    isCertain: true,
    hint: ({ family }) =>
      family === 'hex' ? 'this is a hex dump with offsets; decode only its columns of hex, or use xxd -r' : undefined,
  },
  {
    pattern: /\beyJ[\w-]{8,8192}\./g,
    hint: ({ nameOf }) =>
      `this is a JSON Web Token (JWT); decode one of the parts between its dots, with ${nameOf('base64url-nopad')}`,
  },
  {
    pattern: /\botpauth:\/\//gi,
    hint: ({ nameOf }) =>
      `this is an otpauth: URL; decode only the value of its secret parameter, with ${nameOf('base32-lenient')}`,
  },
  { pattern: /\bdata:[\w.+/-]{0,100}(?:;[^,\s]{0,200})?,/gi, hint: dataUrlHint },
  { pattern: /\b[a-z][a-z-]{1,20}:\/\//gi, hint: () => 'this is a URL; decode only the part of it that is encoded' },
  {
    pattern: /%(?:3D|2B|2F|0A|0D|20)/gi,
    hint: ({ match, family }) =>
      family === 'hex'
        ? undefined
        : `"${match}" is ${JSON.stringify(decodeURIComponent(match))} in a URL; undo the percent-encoding first`,
  },
  {
    pattern: /\\(?:t|u[\da-fA-F]{4})|&(?:#\d+|amp|quot|nbsp|plus|equals|sol);|<\/?[a-z]{1,12} ?\/?>/g,
    hint: ({ match }) => `"${match}" comes from JSON or HTML; take the text out of that first`,
  },
  {
    pattern: /&#x[\da-f]+;/gi,
    hint: ({ match, family }) =>
      family === 'hex' ? undefined : `"${match}" comes from HTML; take the text out of that first`,
  },
  {
    // A header, a JSON key, an assignment, an HTTP credential or the name of a hash.
    pattern:
      /^[ \t]*[a-z][\w -]{2,40}:[ \t]|"[\w-]{1,40}"\s*:|\b\w{1,40} ?= ?["'](?=\w)|^(?:Basic|Bearer) |\bsha\d{1,3}[-:]/gim,
    hint: ({ match, accepted }) =>
      // A label without symbols does no harm when it is skipped.
      [...match].some((character) => accepted.includes(character))
        ? `${JSON.stringify(match.trim())} looks like a label; decode only the value after it`
        : undefined,
  },
]

/** The name in `alternatives` that differs from `encoding` only in case and hyphens, or else `encoding`. */
function nameAmong(alternatives: readonly NamedCodec[], encoding: string): string {
  const simplified = (name: string): string => name.toLowerCase().replace(/[-_]/g, '')
  return alternatives.find(({ name }) => simplified(name) === simplified(encoding))?.name ?? encoding
}

/** The first format that starts in the excerpt. */
export function findFormat(
  { text, blanked, start, end }: Excerpt,
  characters: Characters,
  alternatives: readonly NamedCodec[],
): Finding | undefined {
  const hasForeign = (part: string): boolean => searchFrom(part, characters.foreign, 0) < Infinity
  const nameOf = (encoding: string): string => nameAmong(alternatives, encoding)
  const candidates = hasForeign(blanked) ? FORMATS : FORMATS.filter(({ isCertain }) => isCertain)
  let first: Finding | undefined
  for (const { pattern, hint: hintFor, isCertain } of candidates) {
    for (const { 0: match, index } of text.matchAll(pattern)) {
      if (index >= (first?.index ?? end)) break
      const counts = index >= start && (isCertain || hasForeign(blanked.slice(index, index + match.length)))
      const hint = counts && hintFor({ ...characters, match, nameOf })
      if (hint) first = { index, hint }
    }
  }
  return first
}
