import { createHumanCode, type Reading, type Refusal } from '@x/humancode'
import { type BadCharacter, createEzcod } from '@x/humancode/ezcod'
import { createRsKey } from '@x/humancode/rskey'
import { hex } from '@x/radix'

/** What a decoder made of a text, with what it holds under labels. */
export type Outcome = (Reading & { facts: Record<string, string> }) | Refusal | BadCharacter

/** One kind of typed code. */
export interface CodeKind {
  about: string
  /** The code that the visitor is asked to copy. */
  issued: string
  /** The buttons whose typos this format cannot correct, and what to tell the visitor. */
  cannotCorrect?: { typos: string[]; why: string }
  read(text: string): Outcome
}

const human = createHumanCode({ bits: 72, ecc: 5 })
const key = createRsKey({ size: 9, parity: 5 })
const place = createEzcod({ parity: 3 })
const data = hex.decode('c0ffee15600dc0de42')

/** The codes in the demo, by name. */
export const KINDS = {
  'Human code': {
    about: '72 bits and 5 parity characters',
    issued: human.encode(data),
    read(text: string): Outcome {
      const result = human.decode(text)
      if (!result.ok) return result
      return {
        ...result,
        facts: { Data: hex.encode(result.data), 'Parity to spare': `${result.spare} of ${human.ecc}` },
      }
    },
  },
  RSKEY: {
    about: '9 bytes and 5 parity characters',
    issued: key.encode(data),
    cannotCorrect: {
      typos: ['Double'],
      why: 'RSKEY cannot correct a doubled character. It rejects the key as too long.',
    },
    read(text: string): Outcome {
      const result = key.decode(text)
      if (!result.ok) return result
      return { ...result, facts: { Data: hex.encode(result.data), Confidence: `${result.confidence}%` } }
    },
  },
  EZCOD: {
    about: 'a place on Earth and 3 parity characters',
    issued: place.encode({ latitude: 51.477811, longitude: -0.001475 }),
    cannotCorrect: {
      typos: ['Swap', 'Drop', 'Double'],
      why: 'EZCOD corrects one wrong character. It cannot correct swapped, dropped or doubled characters.',
    },
    read(text: string): Outcome {
      const result = place.decode(text)
      if (!result.ok) return result
      const facts = {
        Place: `${result.latitude.toFixed(5)}, ${result.longitude.toFixed(5)}`,
        Within: `${result.accuracy.toLocaleString('en', { maximumSignificantDigits: 2 })} m`,
        Confidence: `${result.confidence}%`,
      }
      return { ...result, facts }
    },
  },
} satisfies Record<string, CodeKind>

/** The name of a code in the demo. */
export type KindName = keyof typeof KINDS
