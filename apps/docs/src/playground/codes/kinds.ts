import { createHumanCode, type InputCodec, type Reading, type Refusal, type WrongPrefix } from '@x/humancode'
import { type BadCharacter, createEzcod } from '@x/humancode/ezcod'
import { createLongCode } from '@x/humancode/long'
import { createRsKey } from '@x/humancode/rskey'
import { hex } from '@x/radix'
import { type Content, hexContent, placeContent } from './contents.ts'

/** What a decoder made of a text, with what it holds under labels. */
export type Outcome = (Reading & { facts: Record<string, string> }) | Refusal | WrongPrefix | BadCharacter

/** One kind of typed code. */
export interface CodeKind {
  about: string
  codec: InputCodec
  content: Content
  /** The buttons whose typos this format cannot correct, and what to tell the visitor. */
  cannotCorrect?: { typos: string[]; why: string }
  read(text: string): Outcome
}

const human = createHumanCode({ bits: 72, ecc: 5 })
const long = createLongCode({ bytes: 32 })
const key = createRsKey({ size: 9, parity: 5 })
const place = createEzcod({ parity: 3 })
const DATA = 'c0ffee15600dc0de42'

/** The codes in the demo, by name. */
export const KINDS = {
  'Human code': {
    about: '72 bits and 5 parity characters',
    codec: human,
    content: hexContent(human, DATA),
    read(text: string): Outcome {
      const result = human.decode(text)
      if (!result.ok) return result
      return {
        ...result,
        facts: { Data: hex.encode(result.data), 'Parity to spare': `${result.spare} of ${human.ecc}` },
      }
    },
  },
  'Long code': {
    about: 'a 256-bit key, with any four typos',
    codec: long,
    content: hexContent(long, '9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08'),
    read(text: string): Outcome {
      const result = long.decode(text)
      if (!result.ok) return result
      return { ...result, facts: { Data: hex.encode(result.data), 'Parity to spare': `${result.spare} pairs` } }
    },
  },
  RSKEY: {
    about: '9 bytes and 5 parity characters',
    codec: key,
    content: hexContent(key, DATA),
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
    codec: place,
    content: placeContent(place, '51.477811, -0.001475'),
    cannotCorrect: {
      typos: ['Swap', 'Drop', 'Double'],
      why: 'EZCOD corrects one wrong character. It cannot correct most swapped, dropped or doubled characters.',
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
