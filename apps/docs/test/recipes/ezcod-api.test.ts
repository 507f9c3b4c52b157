import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ezcodApi } from '../../src/recipes/ezcod-api.ts'
import { blocksOf } from '../markdown.ts'

// From ezpwd-reed-solomon 2.2.0.
const EDMONTON = { latitude: 53.5, longitude: -113.8, code: 'R3U 06B MJ3.JXR', fine: 'R3U 06B MJ3 EDD.K56' }
const AGRA = { latitude: 27.175036985, longitude: 78.042124565, code: 'MMF BBF GC1.2U2' }

async function ask(query, init) {
  const response = await ezcodApi(new Request(`http://localhost/?${query}`, init))
  expect(response.headers.get('content-type')).toMatch(/^application\/json/)
  return { status: response.status, body: await response.json() }
}
const post = (body, type, query = '') =>
  ask(query, { method: 'POST', body, headers: type ? { 'content-type': type } : {} })
const postJson = (value, query) => post(JSON.stringify(value), 'application/json', query)
const refusal = (cause) => ({ status: 400, body: { error: expect.stringContaining(cause) } })

function multipart(fields) {
  const form = new FormData()
  for (const [name, value] of Object.entries(fields)) form.set(name, value)
  return form
}

const CARRIERS = {
  query: (fields) => ask(new URLSearchParams(fields)),
  form: (fields) => post(new URLSearchParams(fields)),
  'multipart form': (fields) => post(multipart(fields)),
  JSON: (fields) => postJson(fields),
}

describe.for(Object.entries(CARRIERS))('as %s', ([, send]) => {
  const { latitude, longitude, code, fine } = EDMONTON

  test.for([
    { latitude, longitude },
    { latitude: ' +5.35e1 ', longitude: '-113.80' },
    { latlon: '53.5,-113.8' },
    { latlon: '53.5, -113.8', ezcod: '', latitude: '', precision: '' },
    { ezcod: code },
    { ezcod: 'r3u-o6b-mj3jxr' },
  ])('%j names one cell', async (fields) => {
    const { status, body } = await send({ ...fields, parity: 3 })
    expect(status).toBe(200)
    expect(body).toMatchObject({ ezcod: code, precision: 9, confidence: 100 })
    expect(body.latitude).toBeCloseTo(latitude, 4)
    expect(body.longitude).toBeCloseTo(longitude, 4)
  })

  test('precision lengthens a code, and tells where the parity of an unpunctuated one starts', async () => {
    for (const fields of [{ latitude, longitude }, { ezcod: fine.replace('.', '') }]) {
      expect((await send({ ...fields, precision: 12, parity: 3 })).body).toMatchObject({ ezcod: fine, precision: 12 })
    }
  })

  test('a slip is mended, at less confidence', async () => {
    const { body } = await send({ ezcod: code.replace('B', 'X'), parity: 3 })
    expect(body).toMatchObject({ ezcod: code, confidence: 34, certainty: 31 / 32 })
  })

  test('zero is a coordinate, and the defaults are nine characters and one', async () => {
    expect((await send({ latitude: 0, longitude: 0 })).body.ezcod).toMatch(/^\w{3} \w{3} \w{3}\.\w$/)
  })

  test.for([
    [{ parity: 2 }, 'give exactly one of'],
    [{ ezcod: code, latlon: '1,2' }, 'give exactly one of'],
    [{ latlon: '1,2', longitude: 3 }, 'give exactly one of'],
    [{ latitude: 1 }, 'longitude is missing'],
    [{ longitude: 1 }, 'latitude is missing'],
    [{ latitude: 90.1, longitude: 0 }, 'latitude must be a number from -90 to 90, got 90.1'],
    [{ latlon: '0,-181' }, 'longitude must be a number from -180 to 180, got -181'],
    [{ latlon: '1e999,0' }, 'got Infinity'],
    ...['north', ' ', '0x10', 'NaN', 'Infinity', '1 2', '1.2.3', '５'].map((latitude) => [
      { latitude, longitude: 0 },
      'latitude must be a decimal number',
    ]),
    [{ latlon: '1' }, 'latlon must be two numbers'],
    [{ latlon: '1,2,3' }, 'latlon must be two numbers'],
    [{ latlon: '1,' }, 'longitude must be a decimal number'],
    ...[0, 13, 2.5].map((precision) => [{ latlon: '1,2', precision }, 'precision must be an integer from 1 to 12']),
    ...[0, 4, -1].map((parity) => [{ ezcod: code, parity }, 'parity must be an integer from 1 to 3']),
    [{ ezcod: code, precision: 'high' }, 'precision must be a decimal number'],
    [{ ezcod: 'R3U 06B MJ4.JXR' }, 'too-damaged'],
    [{ ezcod: 'R3U <b>' }, 'bad-character at position 4'],
    [{ ezcod: ' ' }, 'too-short'],
    [{ ezcod: 'R'.repeat(5000) }, 'too-long'],
    [{ latlon: '1,2', precison: 4 }, 'unknown parameter "precison"'],
    [{ latlon: '1,2', constructor: 4 }, 'unknown parameter "constructor"'],
  ])('%j is refused', async ([fields, cause]) => {
    expect(await send(fields)).toEqual(refusal(cause))
  })
})

test('the answer is the one on the page', async () => {
  const [shown] = blocksOf('json').filter(({ place }) => place.includes('ezcod-api.md'))
  const near = (_, value) => (typeof value === 'number' ? expect.closeTo(value, 9) : value)
  expect((await ask('latlon=53.555522,-113.873889&parity=3')).body).toEqual(JSON.parse(shown.code, near))
})

test('a list is answered in order, with the query applied to every item', async () => {
  const list = [{ latlon: [AGRA.latitude, AGRA.longitude], ezcod: null }, { ezcod: EDMONTON.code }]
  expect((await postJson(list, 'parity=3')).body.map(({ ezcod }) => ezcod)).toEqual([AGRA.code, EDMONTON.code])
  expect(await postJson([])).toEqual({ status: 200, body: [] })
})

test('a media type may have parameters, and a post may have no body', async () => {
  expect((await post('{"latlon":"1,2"}', 'Application/JSON; charset=utf-8')).status).toBe(200)
  expect((await post(undefined, 'application/json', 'latlon=1,2')).status).toBe(200)
})

test.for([
  [null, 'expected a JSON object'],
  ['R3U', 'expected a JSON object'],
  [[[]], 'item 0: expected a JSON object'],
  [[{ latlon: '1,2' }, { latitude: 1 }], 'item 1: longitude is missing'],
  [new Array(1001).fill({ latlon: '1,2' }), 'at most 1000 items'],
  [{ ezcod: 123 }, 'ezcod must be a string'],
  [{ latitude: true, longitude: 0 }, 'latitude must be a decimal number'],
  [{ latitude: [1], longitude: 0 }, 'latitude must be a decimal number'],
  [{ latlon: { length: 2 } }, 'latlon must be two numbers'],
  [JSON.parse('{"__proto__":{"latlon":"1,2"}}'), 'unknown parameter "__proto__"'],
])('bad JSON %# is refused', async ([value, cause]) => {
  expect(await postJson(value)).toEqual(refusal(cause))
})

test('a request that cannot be read is refused', async () => {
  expect(await ask('')).toEqual(refusal('give exactly one of'))
  expect(await ask('latlon=1,2&latlon=3,4')).toEqual(refusal('latlon is given twice'))
  expect(await postJson({ latlon: '1,2', parity: 2 }, 'parity=3')).toEqual(refusal('parity is given twice'))
  expect(await post('{"latlon":', 'application/json')).toEqual(refusal('not valid JSON'))
  expect(await post('{"latlon":"1,2"}', 'text/plain')).toEqual(refusal('must be a form, or JSON'))
  expect(await post('rubbish', 'multipart/form-data; boundary=x')).toEqual(refusal('must be a form, or JSON'))
  expect(await post(multipart({ ezcod: new Blob(['R3U']) }))).toEqual(refusal('ezcod must be a string'))
})

test('any JSON gets an answer or a cause, never an exception', async () => {
  const name = fc.constantFrom('ezcod', 'latlon', 'latitude', 'longitude', 'precision', 'parity')
  const fields = fc.dictionary(name, fc.oneof(fc.jsonValue(), fc.integer({ min: -3, max: 13 })), { maxKeys: 3 })
  await fc.assert(
    fc.asyncProperty(fields, async (value) => {
      const { status, body } = await postJson(value)
      expect(status === 200 ? body.ezcod : body.error).toBeTypeOf('string')
    }),
    { numRuns: 500 },
  )
})
