import fc from 'fast-check'
import { expect } from 'vitest'
import { seededBytes } from '#testing'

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
