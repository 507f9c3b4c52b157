// The separators and `0x` of hex are skipped only around whole bytes. Where one is left, the cause is the group beside it.
import type { Excerpt } from './characters.ts'
import type { Finding } from './formats.ts'

/** A word that is a number: any prefix, and then the digits. */
const GROUP = /(?:\\x|\b0x|\b)([\da-f]+)\b/gi
const SEPARATOR = /^[ \t]*[,:-]?[ \t]*$/

/** The most characters that a hint quotes. */
const LONGEST_QUOTED = 20

function oddGroup({ 0: group, 1: digits, index = 0 }: RegExpMatchArray, { start, end }: Excerpt): Finding | undefined {
  // 0x8 is the byte 08.
  if (digits.length % 2 === 0 || /^0x.$/i.test(group)) return undefined
  const quoted = group.length > LONGEST_QUOTED ? `${group.slice(0, LONGEST_QUOTED)}…` : group
  const hint = `"${quoted}" has an odd number of hex digits, but each byte takes two`
  return { index: Math.min(Math.max(index, start), end - 1), hint }
}

/** The group with an odd number of hex digits that keeps the character at `index` from being skipped, if there is one. */
export function findOddGroup(excerpt: Excerpt, index: number): Finding | undefined {
  const { text } = excerpt
  let before: RegExpMatchArray | undefined
  for (const group of text.matchAll(GROUP)) {
    if (group.index + group[0].length <= index) before = group
    else if (group.index <= index) return oddGroup(group, excerpt)
    else {
      const isSeparator = before && SEPARATOR.test(text.slice((before.index ?? 0) + before[0].length, group.index))
      return before && isSeparator ? (oddGroup(before, excerpt) ?? oddGroup(group, excerpt)) : undefined
    }
  }
  return undefined
}
