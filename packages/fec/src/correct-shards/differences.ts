import { viewOf } from '@x/support/arrays'

/** Two versions of the same bytes. */
export type Versions = readonly [Uint8Array, Uint8Array]

/**
 * For each of the first `length` positions, how many of at most 255 `pairs` differ there. The result is empty if none
 * differs anywhere. Does not check the lengths.
 */
export function countDifferences(pairs: readonly Versions[], length: number): Uint8Array {
  let counts = new Uint8Array(0)
  const wordsEnd = length - (length % 4)
  for (const [a, b] of pairs) {
    const left = viewOf(a)
    const right = viewOf(b)
    for (let word = 0; word < length; word += 4) {
      if (word < wordsEnd && left.getInt32(word, true) === right.getInt32(word, true)) continue
      for (let at = word; at < word + 4 && at < length; at++) {
        if (a[at] === b[at]) continue
        if (!counts.length) counts = new Uint8Array(length)
        counts[at]++
      }
    }
  }
  return counts
}
