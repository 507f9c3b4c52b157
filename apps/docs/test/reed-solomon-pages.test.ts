import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as library from '@x/reed-solomon'
import { expect, test } from 'vitest'
import { pages, root } from './markdown.ts'

const vectors = (name) =>
  JSON.parse(readFileSync(join(root, `packages/reed-solomon/test/vectors/${name}.json`), 'utf8'))
const fromHex = (text) => new Uint8Array(Buffer.from(text, 'hex'))
const textOf = (page) => pages.find(({ path }) => path === `apps/docs/${page}`).text

/** Encodes with the options in one row of the guide's table of standards, where `variables` fill in its blanks. */
function encodeAs(standard, data, variables = {}) {
  const row = textOf('guide/reed-solomon.md')
    .split('\n')
    .find((line) => line.startsWith(`| ${standard} `))
  const scope = { ...library, ...variables }
  const evaluate = ([, code]) => new Function(...Object.keys(scope), `return ${code}`)(...Object.values(scope))
  const [codec, blocks] = [...row.matchAll(/`(.+?)`/g)].map(evaluate)
  return library.encodeBlocks(library.createReedSolomon(codec), data, blocks)
}

const { cases } = vectors('reed-solomon')
const casesOf = (preset) => cases.filter((vector) => vector.preset === preset)
const longestOf = (preset) => casesOf(preset).toSorted((a, b) => b.data.length - a.data.length)[0]

test('the DVB row writes one packet after another', () => {
  const { data, parity } = longestOf('dvb')
  expect(encodeAs('DVB', fromHex(data.repeat(2)))).toEqual(fromHex((data + parity).repeat(2)))
})

test('the DAB+ row writes a superframe', () => {
  const { data, encoded } = vectors('dab-plus')
  expect(encodeAs('DAB+', fromHex(data), { interleave: fromHex(encoded).length / 120 })).toEqual(fromHex(encoded))
})

test('the FX.25 row writes a padded frame', () => {
  const { data, zerosAfterData, parity, parityLength } = vectors('fx25')
  const padded = data + '00'.repeat(zerosAfterData)
  expect(encodeAs('FX.25', fromHex(padded), { parity: parityLength })).toEqual(fromHex(padded + parity))
})

test("the IL2P row has QR's field and roots, as IL2P does", () => {
  const { data, parity, nroots } = longestOf('qr')
  expect(encodeAs('IL2P', fromHex(data), { parity: nroots })).toEqual(fromHex(data + parity))
})

test('the CCSDS row interleaves a frame byte by byte', () => {
  const { data, parity } = longestOf('ccsds-223')
  const twice = (hex) => fromHex(hex.replace(/../g, '$&$&'))
  expect(encodeAs('CCSDS', twice(data), { interleave: 2 })).toEqual(twice(data + parity))
})

test.for(Object.entries(vectors('reedsolo-default-polynomials').byCExp))(
  'the reedsolo page has the polynomial for c_exp %s',
  ([cExp, { polynomial }]) => {
    const [, printed] = new RegExp(`\\| ${cExp} +\\| \`(\\w+)\``).exec(textOf('migrating/reedsolo.md'))
    expect(Number(printed)).toBe(polynomial)
  },
)
