// Words for what is wrong with a text, with the likely cause and an encoding that would read it.

import { isValid } from '../codec/is-valid.ts'
import type { DecodeErrorKind } from '../read/error.ts'
import { charactersOf, searchFrom } from './characters.ts'
import type { NamedCodec } from './options.ts'

/** A fault, and what is known of the text around it. */
export interface Evidence {
  kind: DecodeErrorKind
  /** The character at the fault, or nothing at the end of the text. */
  character: string
  /** The text without what was skipped. */
  sample: string
  /** False if the sample is only a part of the text, so that its length and its end mean nothing. */
  isWhole: boolean
  encoding: NamedCodec
  alternatives: readonly NamedCodec[]
  /** The flag that skips garbage, if that is safe here. */
  skipFlag?: string
}

/** What people put between groups of symbols, and before quoted lines. */
const SEPARATOR = /[\s,;:.|>_\-\u00ad\u200b-\u200d\u2010-\u2015]/

/** For each character, those that it is mistaken for, most likely first. */
const LOOK_ALIKES: Record<string, string> = {
  0: 'Oo',
  1: 'ILil',
  2: 'Zz',
  5: 'Ss',
  8: 'B',
  I: '1',
  l: '1I',
  O: '0o',
  o: '0',
  S: '5',
  U: 'V',
  u: 'v',
}

function shown(character: string): string {
  if (/^[ -~]$/.test(character)) return `"${character}"`
  return `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`
}

/** Whether `other` gives nearly every symbol of `encoding` the same value, as base64url does for base64. */
function isVariant({ codec }: NamedCodec, other: NamedCodec): boolean {
  const [ours, theirs] = [codec, other.codec].map((each) => charactersOf(each).symbols.toLowerCase())
  const differences = [...ours].filter((symbol, value) => symbol !== theirs[value]).length
  return 'bitsPerSymbol' in codec && ours.length === theirs.length && differences <= 2
}

/** The alternatives that read the sample. */
function readersOf({ sample, isWhole, encoding, alternatives }: Evidence): NamedCodec[] {
  const body = sample.replaceAll('=', '')
  const text = isWhole ? sample : body.slice(0, body.length - (body.length % 8))
  return alternatives.filter(({ name, codec }) => text && name !== encoding.name && codec.spec && isValid(codec, text))
}

/** "; NAME reads this text", if a variant of the encoding does. */
function variantAdvice(evidence: Evidence): string {
  const variant = readersOf(evidence).find((other) => isVariant(evidence.encoding, other))
  return variant ? `; ${variant.name} reads this text` : ''
}

/** The same for the smallest other alphabet that holds all of the sample. */
function alphabetAdvice(evidence: Evidence): string {
  const [smallest] = readersOf(evidence)
    .map(({ name, codec }) => ({ name, ...charactersOf(codec) }))
    .filter(({ foreign }) => searchFrom(evidence.sample, foreign, 0) === Infinity)
    .sort((a, b) => a.symbols.length - b.symbols.length)
  return smallest ? `; the text may be in ${smallest.name}` : ''
}

function foreignHint(evidence: Evidence): string {
  const { character, sample, encoding, skipFlag } = evidence
  const { symbols, accepted, foreign } = charactersOf(encoding.codec)
  const fact = `${shown(character)} is not a ${encoding.name} symbol`
  const strangers = sample.match(foreign) ?? []
  const onlySeparators = strangers.every((stranger) => SEPARATOR.test(stranger))
  if (skipFlag && onlySeparators) return `${fact} (${skipFlag} skips separators)`

  const isLower = /[a-z]/.test(character)
  const [sameCase, otherCase] = isLower ? [/[a-z]/, /[A-Z]/] : [/[A-Z]/, /[a-z]/]
  const recased = isLower ? character.toUpperCase() : character.toLowerCase()
  const variant = variantAdvice(evidence)
  if (accepted.includes(recased) && !sameCase.test(accepted) && (variant || !otherCase.test(sample))) {
    return `${fact}, though "${recased}" is: the text has ${isLower ? 'lower' : 'upper'} case${variant}`
  }
  if (variant) return fact + variant

  const meantBy = (stranger: string): string | undefined =>
    [...(LOOK_ALIKES[stranger] ?? ''), stranger.normalize('NFKC')].find((symbol) => symbols.includes(symbol))
  const areTypos = strangers.length <= Math.max(2, sample.length / 8) && strangers.every(meantBy)
  if (areTypos && meantBy(character)) return `${fact}; should it be "${meantBy(character)}"?`
  // One stray character is a typo. Many show another alphabet.
  const areMany = !onlySeparators && strangers.length >= Math.max(2, sample.length / 20)
  return fact + (areMany ? alphabetAdvice(evidence) : '')
}

function symbolHint(evidence: Evidence): string {
  const { character, encoding } = evidence
  if (character === '\ufffd') return 'the input is not UTF-8 or UTF-16 text here'
  if (character !== '=') return foreignHint(evidence)
  const isPadded = charactersOf(encoding.codec).accepted.includes('=')
  return isPadded ? 'padding is out of place' : `${encoding.name} has no padding${variantAdvice(evidence)}`
}

function lengthHint(evidence: Evidence): string {
  const { sample, encoding } = evidence
  const { name, codec } = encoding
  const sampleBits = sample.length * Math.log2(charactersOf(codec).symbols.length)
  if ('maxBytes' in codec && sampleBits >= 8 * Number(codec.maxBytes)) {
    return `the text is over the length limit of ${name}, ${codec.maxBytes} bytes`
  }
  if (!('bitsPerSymbol' in codec)) return `no ${name} text has this length`
  if (charactersOf(codec).family === 'hex') return `no ${name} text has this length; it has an odd number of digits`
  const padding = codec.spec?.padding ? ' or lacks its padding' : ''
  return `no ${name} text has this length; it is cut short${padding}${variantAdvice(evidence)}`
}

/** What to tell the person who pasted the text. */
export function hintFor(evidence: Evidence): string {
  switch (evidence.kind) {
    case 'symbol':
      return symbolHint(evidence)
    case 'length':
      return lengthHint(evidence)
    case 'trailing':
      return `the last symbol, ${shown(evidence.character)}, has trailing bits that are not zero${variantAdvice(evidence)}`
    case 'padding':
      return 'the padding has the wrong length'
    case 'overflow':
      return 'the block that starts here overflows its bytes'
    case 'checksum':
      return 'the checksum does not match, so the text has a typo'
  }
}
