import { createHumanCode, randomData } from '@x/humancode'

/** 75 random bits and 5 parity characters: five groups of four. */
export const cards = createHumanCode({ bits: 75, ecc: 5 })

/** A new code, to print on a card and to store with its balance. */
export function issueCard(): string {
  return cards.encode(randomData(cards.bits))
}

/** For the server: the stored form of a code that the user has confirmed. Mends nothing, and looks nothing up. */
export function confirmedCard(text: string): string | undefined {
  const result = cards.decode(text)
  return result.ok && !result.edits.length ? result.code : undefined
}
