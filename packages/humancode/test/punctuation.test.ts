import { describe, expect, it } from 'vitest'
import { createEzcod } from '../src/ezcod.ts'
import { createHumanCode } from '../src/index.ts'
import { createRsKey } from '../src/rskey.ts'
import { dataOf, spliced } from './typos.ts'

const human = createHumanCode({ bits: 128, ecc: 5 })
const gift = createHumanCode({ bits: 80, ecc: 5, prefix: 'GIFT' })
const rskey = createRsKey({ size: 12, parity: 5 })
const ezcod = createEzcod({ parity: 3 })
const CODE = 'yyyo-ryar-ywdy-qnyj-befo-adeq-bhix-4os'
const KEY = '9MGNE-BHHCD-MVY00-00000-MVRFN'

// `#` stands for the code.
const SENTENCES = [
  '#.',
  '#,',
  '#;',
  ': #',
  '#...',
  '#…',
  '#。',
  '#．',
  '#.\r\n',
  '> #',
  '"#"?',
  '(#)!',
  '¿"#"?',
  '"#."',
]
const BRACKETS = ['""', "''", '``', '“”', '‘’', '„“', '«»', '()', '[]', '{}', '<>', '「」', '（）', '【】']
const WRAPPERS = [...SENTENCES, ...BRACKETS.flatMap(([open, close]) => [`${open}#${close}`, `${open} # ${close}.`])]

describe.each([
  ['a human code', human, CODE],
  ['a prefixed code', gift, gift.encode(dataOf(80, 1))],
  ['an RSKEY', rskey, KEY],
  ['an EZCOD', ezcod, 'MMF BBF GC1.2U2'],
])('%s', (_, codec, code) => {
  const clean = codec.decode(code)
  const compact = code.replace(/[-. ]/g, '')

  it('reads the same inside any punctuation, strictly or not', () => {
    for (const wrapper of WRAPPERS) {
      for (const text of [code, compact].map((inner) => wrapper.replace('#', inner))) {
        expect([codec.decode(text), codec.decode(text, { strict: true })], text).toEqual([clean, clean])
      }
    }
  })

  it.each([...'._．＿'])('reads the same with %s between all its groups', (mark) => {
    for (const text of [code.replace(/[- ]/g, mark), `"${code.replace(/[-. ]/g, mark)}."`]) {
      expect([codec.decode(text), codec.decode(text, { strict: true })], text).toEqual([clean, clean])
    }
  })

  it('still reads ? at the end as an unreadable character, inside quotes too', () => {
    const edits = [{ kind: 'unreadable', position: code.length, end: code.length + 1, typed: '?', meant: code.at(-1) }]
    expect(codec.decode(`"${code.slice(0, -1)}?".`)).toMatchObject({ code, edits })
  })

  it('corrects a typo between marks that separate groups', () => {
    const text = spliced(code, 6, 1, '?').replace(/[- ]/g, '.')
    expect(codec.decode(text)).toMatchObject({ code, edits: [{ position: 6, meant: code[6] }] })
  })
})

it('a full stop or a quote never stands in for a dropped character', () => {
  const text = 't9c-fope-xk5g-eegi-7kqk-g1g8-kace-pcs'
  expect(human.decode(`${text}.`, { maxErrors: 0 })).toEqual({ ok: false, reason: 'too-short' })
  expect(human.decode(`${text}.`)).toEqual(human.decode(text))
  for (let seed = 1; seed <= 500; seed++) {
    for (const [codec, data] of [
      [human, dataOf(128, seed)],
      [rskey, dataOf(96, seed)],
    ]) {
      const code = codec.encode(data)
      const dropped = spliced(code, seed % code.length, 1)
      for (const result of [`${dropped}.`, `"${dropped}"`].map((text) => codec.decode(text))) {
        if (result.ok) expect(result.data).toEqual(data)
      }
    }
  }
})

it('a mark that is not between all groups is an unreadable character', () => {
  expect(human.decode(`!${spliced(CODE, 7, 1, '.').slice(1, -1)}!`)).toMatchObject({ code: CODE, spare: 2 })
  expect(human.decode(spliced(CODE.replaceAll('-', ''), 4, 1, '_'))).toMatchObject({ code: CODE, spare: 4 })
  expect(human.decode(CODE.replace('-', '.'))).toEqual({ ok: false, reason: 'too-long' })
  expect(rskey.decode('9_GNE.BHHCD.MVY00.00000.MVRFN')).toMatchObject({ code: KEY, confidence: 80 })
  expect(ezcod.decode('MMF_BFG_1.2U2')).toMatchObject({ code: 'MMF BBF GC1.2U2', confidence: 34 })
})

it('marks between groups stay separators when a code is too short', () => {
  expect(human.decode(spliced(CODE, 7, 1).replaceAll('-', '_')).code).toBe(CODE)
  expect(human.decode(CODE.replaceAll('-', '.').slice(0, 31))).toEqual({ ok: false, reason: 'too-short' })
  expect(rskey.decode('9MGNE_BHHCD_MVY00_00000_M')).toMatchObject({ code: KEY, confidence: 20 })
})

it('the only . of an EZCOD is its separator, unless the parity shows that it ends a sentence', () => {
  expect(ezcod.decode('"MMF BBF GC1 A16."')).toMatchObject({ precision: 12, confidence: 0 })
  expect(ezcod.decode('MMF BBF GC1 2U2.')).toMatchObject({ precision: 9, confidence: 100 })
  expect(ezcod.decode('MMF BBF GC1.2U2!')).toMatchObject({ precision: 9, confidence: 100 })
  expect(ezcod.decode('MMF BBF GC1 A16 1VD.', { precision: 12 })).toMatchObject({ precision: 12, confidence: 100 })
})
