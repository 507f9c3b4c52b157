// The playground's logic, over more cases than a browser could be clicked through.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { bchWord, secdedWord, verdictOf, withFlips } from '../src/playground/bits/words.ts'
import { isUnfinished, marksOf } from '../src/playground/codes/explain.ts'
import { KINDS } from '../src/playground/codes/kinds.ts'
import { TYPOS } from '../src/playground/codes/typos.ts'
import { sampleFile } from '../src/playground/parts/files.ts'
import { runsOf } from '../src/playground/parts/marks.ts'
import { drawScene, INK } from '../src/playground/picture/scene.ts'
import { recover, sharesOf } from '../src/playground/shares/recovery.ts'
import { read, write } from '../src/playground/text/conversion.ts'
import { PACKAGES } from '../src/playground/text/encodings.ts'

const converters = Object.assign({}, ...Object.values(PACKAGES))
const fraction = fc.double({ min: 0, max: 1, maxExcluded: true, noNaN: true })
const issuedOf = ({ content }) => content.issue(content.sample).code
const marked = (text, marks) =>
  runsOf(text, marks)
    .map((run) => run.text)
    .join('')

test.for(Object.entries(KINDS))('every typo changes a %s, and marking it loses no character', ([, kind]) => {
  const typos = fc.array(fc.tuple(fc.constantFrom(...Object.values(TYPOS)), fraction), { maxLength: 4 })
  fc.assert(
    fc.property(typos, (typos) => {
      let text = issuedOf(kind)
      for (const [typo, random] of typos) {
        expect(typo(text, random)).not.toBe(text)
        text = typo(text, random)
        expect(marked(text, marksOf(kind.read(text)))).toBe(text)
      }
    }),
  )
})

test.for(Object.entries(KINDS))('a %s is corrected after any one typo that the demo offers for it', ([, kind]) => {
  for (const [label, typo] of Object.entries(TYPOS)) {
    if (kind.cannotCorrect?.typos.includes(label)) continue
    for (let i = 0; i < 50; i++) expect(kind.read(typo(issuedOf(kind), i / 50)).code, label).toBe(issuedOf(kind))
  }
})

test.for(Object.entries(KINDS))('any %s is unfinished until its last character is typed', ([, kind]) => {
  for (let i = 0; i < 30; i++) {
    const { code } = kind.content.issue(kind.content.random())
    for (let end = 0; end <= code.length; end++) {
      expect(isUnfinished(kind, code.slice(0, end), code), code.slice(0, end)).toBe(end < code.length)
    }
  }
})

test('the sample survives a scratch on every share, with any number of shares and one to spare', async () => {
  const bytes = new Uint8Array(await sampleFile().arrayBuffer())
  for (let dataShards = 1; dataShards <= 10; dataShards++) {
    for (let parityShards = 1; parityShards <= 8; parityShards++) {
      const shares = sharesOf(bytes, { dataShards, parityShards })
      const { ok, damaged, margin } = recover(
        shares,
        shares.map(() => ({ lost: false, scratched: true })),
      )
      expect([ok, damaged.length, margin]).toEqual([true, shares.length, parityShards - 1])
    }
  }
})

test('the scene has no ink of its own', () => {
  expect(drawScene().includes(INK)).toBe(false)
})

test('each word names the bit that was clicked', () => {
  for (const word of [secdedWord(), ...[1, 2, 3, 4, 5, 6, 7, 8].map(bchWord)]) {
    for (let bit = 0; bit < 8 * word.sent.length; bit++) {
      expect(word.decode(withFlips(word.sent, [bit])).corrected).toEqual([bit])
    }
  }
})

test('a wrong repair is never shown as mended', () => {
  const word = secdedWord()
  const tones = Array.from(
    { length: 70 },
    (_, i) => verdictOf(word.decode(withFlips(word.sent, [0, 1, i + 2])), 3).tone,
  )
  expect(new Set(tones)).toEqual(new Set(['fooled', 'refused']))
})

test('the converter finds the encodings of bytes, and not those of numbers', () => {
  expect(Object.keys(converters)).toEqual(
    expect.arrayContaining(['hexUpper', 'ulid', 'base64Mime', 'saltpack62', 'uuid57']),
  )
  expect(Object.keys(converters)).not.toContain('crockfordInteger')
})

test.for(Object.entries(converters))('%s reads what it shows, and marks any other text safely', ([name, converter]) => {
  const shown = [16, 100].map((length) => write(converter, new Uint8Array(length).fill(length)))
  for (const { text } of shown.filter(({ note }) => !note))
    expect(write(converter, read(name, converter, text).bytes)).toEqual({ text })
  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.string({ unit: 'binary' })), (text) => {
      expect(marked(text, read(name, converter, text).marks ?? [])).toBe(text)
    }),
  )
})

test.for([
  ['base32', 'mzxw6', /column 1: .*lower case; base32Lenient reads/],
  ['base64', 'Pz8_Pz8_', /column 4: .*base64Url reads/],
  ['base32Lenient', 'JBSWY3DPEHPK3PX0', /should it be "O"/],
  ['base64', 'eyJhbGciOiJIUzI1NiJ9.e30.c2ln', /JWT.*base64UrlNoPad/],
])('the text demo gives the hints of the command: %s, %s', ([name, text, hint]) => {
  expect(read(name, converters[name], text).fault).toMatch(hint)
})

test('the text demo reads wrappers', () => {
  expect([...read('hex', converters.hex, '0x68, 0x69').bytes]).toEqual([0x68, 0x69])
})
