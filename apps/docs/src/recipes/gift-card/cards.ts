import { createHumanCode, randomCode } from '@x/humancode'

/** 75 random bits and 5 parity characters make five groups of four, after `GIFT-`. */
export const cards = createHumanCode({ bits: 75, ecc: 5, prefix: 'GIFT', upperCase: true })

/** Replace these with the words that your customers should not find on a card. */
const BLOCKED_WORDS = ['damn', 'fake', 'scam']

/** Returns a new code, to print on a card and to store with its balance. */
export function issueCard(): string {
  return randomCode(cards, { avoid: BLOCKED_WORDS }).code
}

/** For the server: returns the code in the form that was stored, or `undefined` if it would need any correction. */
export function confirmedCard(text: string): string | undefined {
  const result = cards.decode(text, { strict: true })
  return result.ok ? result.code : undefined
}
