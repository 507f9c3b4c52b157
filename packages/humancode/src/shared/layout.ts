// How the text of a code is made up, for the writer and for input fields.

/** The characters of a format. */
export interface Alphabet {
  /** The 32 characters that codes are written in, in the order of their values. */
  readonly symbols: string
  /** Characters that are in no code, and are read as the symbol that they resemble. */
  readonly lookAlikes: string
  /** The symbol that each of `lookAlikes` is read as. */
  readonly resembled: string
}

/** How a codec writes its codes by default. `formatInput` lays typed text out the same way. */
export interface Layout extends Alphabet {
  /** What stands before the first group, such as `'GIFT-'`, or nothing. */
  readonly start: string
  /** Characters in a code, not counting `start` or separators. */
  readonly length: number
  /** Characters in a group, or 0 for one group. */
  readonly group: number
  /** What stands between groups. */
  readonly between: string
  /** Only for an EZCOD: the number of characters after its `.` or `!`. */
  readonly afterMark?: number
}

/** `word` written in `symbols`, with `between` after each `group` of them but the last. A `group` of 0 means none. */
export function spell(word: ArrayLike<number>, symbols: string, group: number = 0, between: string = '-'): string {
  let text = ''
  for (let i = 0; i < word.length; i++) {
    if (i && group && i % group === 0) text += between
    text += symbols[word[i]]
  }
  return text
}
