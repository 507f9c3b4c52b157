// The mistakes that people make when they copy a code, for simulations.
import { zbase32Symbols } from '@x/base32'
import type { Random } from './random.ts'

/** What a person makes of a code in its pretty form. */
export type Typo = (code: string, random: Random) => string

/** What a person makes of one character. */
type Change = (symbol: string, random: Random) => string

/** A random character of the alphabet. */
export function anySymbol(random: Random): string {
  return zbase32Symbols[random.below(32)]
}

/** A wrong character in place of `symbol`. */
export function otherSymbol(symbol: string, random: Random): string {
  return zbase32Symbols.replace(symbol, '')[random.below(31)]
}

/** Where the characters of `code` are, hyphens aside. */
function placesOf(code: string): number[] {
  return [...code].flatMap((character, i) => (character === '-' ? [] : [i]))
}

/** A typo that changes a different character, chosen at random, with each of `changes`. */
export function changing(...changes: Change[]): Typo {
  return (code: string, random: Random): string => {
    const characters = [...code]
    const places = placesOf(code)
    for (const [i, choice] of random.distinct(changes.length, places.length).entries()) {
      characters[places[choice]] = changes[i](code[places[choice]], random)
    }
    return characters.join('')
  }
}

/** Swaps two neighbouring characters, even across a hyphen. */
export function swap(code: string, random: Random): string {
  const characters = [...code]
  const places = placesOf(code)
  const [left, right] = places.slice(random.below(places.length - 1))
  characters[left] = code[right]
  characters[right] = code[left]
  return characters.join('')
}

/** A typo that puts what `rewrite` returns in place of `count` neighbouring groups of full size. */
function regrouping(count: number, rewrite: (groups: string[]) => string[]): Typo {
  return (code: string, random: Random): string => {
    const groups = code.split('-')
    const left = random.below(groups.filter((group) => group.length === groups[0].length).length + 1 - count)
    groups.splice(left, count, ...rewrite(groups.slice(left, left + count)))
    return groups.join('-')
  }
}

/** `typo`, at the end of a sentence. */
export function withFullStop(typo: Typo): Typo {
  return (code: string, random: Random): string => `${typo(code, random)}.`
}

/** `typo`, in a code that is typed as one group. */
export function withoutHyphens(typo: Typo): Typo {
  return (code: string, random: Random): string => typo(code.replaceAll('-', ''), random)
}

/** `count` wrong, dropped, doubled or inserted characters, each kind as likely as the others. */
export function mixed(count: number): Typo {
  const changes = [otherSymbol, omit, double, addBefore]
  const anyChange: Change = (symbol, random): string => changes[random.below(changes.length)](symbol, random)
  return changing(...Array(count).fill(anyChange))
}

export const erase: Change = (): string => '?'
export const omit: Change = (): string => ''
export const double: Change = (symbol): string => symbol + symbol
export const addBefore: Change = (symbol, random): string => anySymbol(random) + symbol

export const swapGroups = regrouping(2, (groups): string[] => groups.reverse())
export const omitGroup = regrouping(1, (): string[] => [])
export const repeatGroup = regrouping(1, ([group]): string[] => [group, group])
