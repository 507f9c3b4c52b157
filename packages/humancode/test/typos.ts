import fc from 'fast-check'
import { expect } from 'vitest'
import { seededBytes } from '#testing'
import { ZBASE32 } from './slow.ts'

/** `text` with `count` characters at `at` replaced by `inserted`. */
export const spliced = (text, at, count, inserted = '') => text.slice(0, at) + inserted + text.slice(at + count)

/** Functions that each overwrite up to `most` characters of a text with some of `characters`. */
export const overwriting = (characters, most) =>
  fc
    .array(fc.tuple(fc.nat(99), fc.constantFrom(...characters)), { maxLength: most })
    .map((changes) => (text) => changes.reduce((typed, [at, by]) => spliced(typed, at % typed.length, 1, by), text))

/** `text` with its edits made, which must be in order and point at what they say was typed. */
export function edited(text, { edits }) {
  let result = ''
  let from = 0
  for (const { position, end, typed, meant } of edits) {
    expect(position).toBeGreaterThanOrEqual(from)
    expect(text.slice(position, end)).toBe(typed)
    expect(meant).not.toBe(typed)
    result += text.slice(from, position) + meant
    from = end
  }
  return result + text.slice(from)
}

/** Seeded data of `bits` bits. */
export function dataOf(bits, seed) {
  const data = seededBytes(Math.ceil(bits / 8), Math.imul(seed, 0x9e3779b1))
  data[data.length - 1] &= 255 << (-bits & 7)
  return data
}

/** A source of integers below a limit, from a seed. */
export function seededBelow(seed) {
  const bytes = seededBytes(1024, Math.imul(seed, 0x85ebca6b))
  let at = 0
  return (limit) => (256 * bytes[at++ % 1024] + bytes[at++ % 1024]) % limit
}

/** What can become of one character of a short or a long code. */
export const CHANGES = {
  wrong: (symbol, below) => ZBASE32.replace(symbol, '')[below(31)],
  unreadable: () => '?',
  dropped: () => '',
  doubled: (symbol) => symbol + symbol,
  inserted: (symbol, below) => (below(2) ? symbol + ZBASE32[below(32)] : ZBASE32[below(32)] + symbol),
}

/** `code` with a different character changed in each of the ways that `kinds` name. */
export function mistyped(code, kinds, below) {
  const characters = [...code]
  const places = characters.flatMap((character, i) => (character === '-' ? [] : [i]))
  for (const kind of kinds) {
    const [at] = places.splice(below(places.length), 1)
    characters[at] = CHANGES[kind](characters[at], below)
  }
  return characters.join('')
}
