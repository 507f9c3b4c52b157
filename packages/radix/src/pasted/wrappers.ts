// What may surround or decorate encoded text, and has only one meaning.
import type { Characters } from './characters.ts'

/** Something that encloses the whole of the encoded text. */
export interface Wrapper {
  /** Where the encoded text starts. */
  bodyStart: number
  /** The sources of patterns for what is skipped inside it. */
  skipped: string[]
  /** Absent if the encoded text runs to the end. */
  closing?: {
    /** A global pattern for the end of the encoded text. All that follows is skipped. */
    pattern: RegExp
    missingHint: string
    /** A global pattern for more encoded text after the end. */
    repeat: RegExp
    repeatHint: string
  }
}

/** The first line of a PEM block (RFC 7468), of OpenPGP armor or of an SSH2 key, and any headers under it. */
const PEM_OPENING = /-{4,5} ?BEGIN [^\r\n]{0,100}?-{4,5}(?:\s*[\r\n][ \t]*[\w-]+: [^\r\n]*)*/
/** A `data:` URL (RFC 2397), up to its data. */
const DATA_URL_OPENING = /^\s*["']?data:[^,\r\n]{0,200};base64,/i
/** The bracket before a list of `0x` numbers, perhaps after `name =` or Go's `[]byte`. */
const ARRAY_OPENING = /^(?:[^={}]{0,200}=)?\s*(?:\[\]byte)?[{[(](?=\s*0x)/i

const LONGEST_TITLE = 32
/** The words of `RootCACert` or `x509` are at least this long on average. Base64 changes case more often. */
const TITLE_WORD_LENGTH = 2.5

/** Whether a line of base64 symbols reads like a name, such as `Certificate`, that may stand above a PEM block. */
export function mayBeTitle(line: string): boolean {
  const words = line.length <= LONGEST_TITLE && !line.includes('=') && line.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g)
  return !!words && words.length <= Math.max(1, line.length / TITLE_WORD_LENGTH)
}

/** The wrapper at the start of a text, if there is one. */
export function findWrapper(head: string, { family }: Characters): Wrapper | undefined {
  const endOf = (opening: RegExp): number => {
    const match = opening.exec(head)
    return match ? match.index + match[0].length : 0
  }
  if (family === 'base64' && endOf(DATA_URL_OPENING)) return { bodyStart: endOf(DATA_URL_OPENING), skipped: [] }
  if (family === 'base64' && endOf(PEM_OPENING)) {
    return {
      bodyStart: endOf(PEM_OPENING),
      // Spaces stand where line breaks were lost. A line of `=` and four symbols is OpenPGP's checksum.
      skipped: ['[ \\t]+', '^=[a-zA-Z\\d+/]{4}(?=\\s)'],
      closing: {
        pattern: /-{4,5} ?END /g,
        missingHint: 'the PEM block has no END line, so it may be cut short',
        repeat: /-{4,5} ?BEGIN /g,
        repeatHint: 'a second PEM block starts here; decode one block at a time',
      },
    }
  }
  if (family === 'hex' && endOf(ARRAY_OPENING)) {
    return {
      bodyStart: endOf(ARRAY_OPENING),
      skipped: [],
      closing: {
        pattern: /[}\])]/g,
        missingHint: 'the list has no closing bracket, so it may be cut short',
        repeat: /0x/gi,
        repeatHint: 'more hex follows the list; decode one list at a time',
      },
    }
  }
  return undefined
}

/** The sources of patterns for hex as programs print it: `0x68, 0x69`, `\x68\x69`, `68:69` or `68 69`. */
function hexDecorations(): string[] {
  const digit = '[\\da-fA-F]'
  // A group with an odd number of digits has lost a zero somewhere, so its separators are not skipped.
  const bytes = `(?:${digit}{2}){1,64}`
  const number = `(?=${bytes}(?!\\w)|${digit}{129})`
  const afterGroup = `(?=[ \\t,:-])(?<=(?<!${digit})${bytes}|0[xX]${digit})`
  const beforeGroup = `(?=0[xX]|\\\\x|${bytes}(?!${digit})|$)`
  return [
    `\\b0[xX]${number}`,
    `\\\\x${number}`,
    // 0x8 is the byte 08.
    `[xX](?<=\\b0.)(?=${digit}(?!\\w))`,
    `${afterGroup}(?:[ \\t]*[,:-][ \\t]*|[ \\t]+)${beforeGroup}`,
  ]
}

/** The sources of patterns for what is skipped anywhere in the text. They need the flags `g` and `m`. */
export function decorationsOf({ family, ignored }: Characters): string[] {
  const space = '[^\\S\\r\\n]'
  // Looking behind keeps the search linear in a long run of spaces.
  const lineEdges = [`^${space}+`, `(?<!${space})${space}+$`]
  if (family === 'custom') return [...lineEdges, ignored]
  const quote = '["\'`\u2018\u2019\u201c\u201d]'
  const stringLiteral = [
    // Python writes bytes as b'...'.
    `b?${quote}(?<=^${space}{0,80}b?.)(?=[\\w+/\\\\-])`,
    `${quote}[,;]?(?=${space}*$)`,
    // JSON escapes line breaks, and may escape slashes.
    '\\\\[nr]',
    '\\\\(?=/)',
  ]
  return [...lineEdges, ...stringLiteral, ...(family === 'hex' ? hexDecorations() : []), ignored]
}
