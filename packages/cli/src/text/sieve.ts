import type { EncodingSpec } from '@x/radix'
import { type Passage, type Place, placeAfter } from './passages.ts'

/** Takes what is not data out of passages, and can tell where a character that it let through came from. */
export interface Sieve {
  /** How many characters it has let through. */
  readonly count: number
  /** What is left of `passage`. */
  sift(passage: Passage): string
  /** Where character number `position` of all that was let through is; for `count`, the place after the last. */
  find(position: number): Place & { character: string }
  /** Lets go of the passages that lie wholly before `position`. */
  forget(position: number): void
}

/**
 * White space after a line end, at the start, or before a line end or the end. Each branch begins with the space itself,
 * which makes the search six times as fast, and looking behind keeps it linear in a long run of spaces.
 */
const LINE_EDGE = /[\r\n]\s*|\s(?:(?<=^\s)\s*|(?<!\s\s)[^\S\r\n]*(?=[\r\n]|$))/.source

function escaped(characters: string): string {
  return characters.replace(/\W/g, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`)
}

/** Matches line edges and what `spec` ignores; or, with `ignoreGarbage`, everything that has no other meaning in it. */
export function chaffOf(spec: EncodingSpec, ignoreGarbage: boolean): RegExp {
  const { symbols, paddingMode, padding = paddingMode ? '=' : '', ignore, translate } = spec
  if (ignoreGarbage) return new RegExp(`[^${escaped(symbols + padding + (translate?.from ?? ''))}]+`, 'g')
  return new RegExp(ignore ? `${LINE_EDGE}|[${escaped(ignore)}]` : LINE_EDGE, 'g')
}

/** A sieve that removes what the global pattern `chaff` matches. */
export function createSieve(chaff: RegExp): Sieve {
  let recent: { passage: Passage; start: number; end: number }[] = []
  let count = 0

  const find = (position: number): Place & { character: string } => {
    const kept = Math.min(position, count - 1)
    const [{ passage, start }] = recent.filter(({ end }) => kept < end)
    let index = kept - start
    for (const match of passage.text.matchAll(chaff)) {
      if (match.index > index) break
      index += match[0].length
    }
    const [character] = passage.text.slice(index, index + 2)
    return { ...placeAfter(passage, passage.text.slice(0, index + position - kept)), character }
  }
  return {
    get count(): number {
      return count
    },
    sift(passage: Passage): string {
      const text = passage.text.replace(chaff, '')
      if (text) recent.push({ passage, start: count, end: count + text.length })
      count += text.length
      return text
    },
    find,
    forget(position: number): void {
      recent = recent.filter(({ end }) => end > position)
    },
  }
}
