import { DecodeError, type EncodingSpec } from '@x/radix'
import { CommandError, EXIT } from '../errors.ts'
import type { NamedEncoding } from './encodings.ts'
import type { Sieve } from './sieve.ts'

function describeSymbol(character: string, { name, codec }: NamedEncoding): string {
  const { symbols, padding, paddingMode }: EncodingSpec = codec.spec
  if (character === '=') return padding || paddingMode ? 'padding is out of place' : `${name} has no padding`
  if (character === '\ufffd') return 'the input is not UTF-8 or UTF-16 text here (-i skips such characters)'
  const isAscii = /^[ -~]$/.test(character)
  const shown = isAscii
    ? `"${character}"`
    : `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`
  // With -i such letters would vanish, and the rest would decode to the wrong bytes.
  const otherCase =
    isAscii && [character.toLowerCase(), character.toUpperCase()].find((other) => symbols.includes(other))
  if (otherCase) return `${shown} is not a ${name} symbol, though "${otherCase}" is`
  return `${shown} is not a ${name} symbol (-i skips such characters)`
}

function describeFault({ kind }: DecodeError, character: string, encoding: NamedEncoding): string {
  const { name, codec } = encoding
  if (kind === 'symbol') return describeSymbol(character, encoding)
  if (kind === 'trailing') return `the last symbol, "${character}", has trailing bits that are not zero`
  if (kind === 'padding') return 'the padding has the wrong length'
  if (kind === 'overflow') return 'the block that starts here overflows its bytes'
  if ('maxBytes' in codec) return `the text is over the length limit of ${name}, ${codec.maxBytes} bytes`
  return `no ${name} text has this length; it is cut short${'padding' in codec.spec ? ' or lacks its padding' : ''}`
}

/** A `DecodeError` in what `sieve` let through as "`source`: line, column: cause". Other errors pass unchanged. */
export function located(error: unknown, source: string, sieve: Sieve, encoding: NamedEncoding): unknown {
  if (!(error instanceof DecodeError)) return error
  const { line, column, character } = sieve.find(error.position)
  const cause = describeFault(error, character, encoding)
  return new CommandError(`${source}: line ${line}, column ${column}: ${cause}`, EXIT.unreadable)
}
