/** `word` written in `symbols`, with `between` after each `group` of them but the last. A `group` of 0 means none. */
export function spell(word: ArrayLike<number>, symbols: string, group: number = 0, between: string = '-'): string {
  let text = ''
  for (let i = 0; i < word.length; i++) {
    if (i && group && i % group === 0) text += between
    text += symbols[word[i]]
  }
  return text
}
