import { expect, test } from 'vitest'
import { expectedEngine } from '#testing'
import {
  createReedSolomon,
  decodeBlocks,
  decodeBlocksStream,
  encodeBlocks,
  encodeBlocksStream,
  ezpwd,
} from '../src/index.ts'

const rs = createReedSolomon({ parity: 4 })
const data = Uint8Array.from({ length: 20 }, (_, i) => i + 1)
const parity = rs.parityOf(data)
const word = rs.encode(data)

const callsWithOptions = {
  createReedSolomon: (options) => createReedSolomon(Object.assign(options, { parity: 4 })),
  decode: (options) => rs.decode(word, options),
  correct: (options) => rs.correct(word, options),
  encodeBlocks: (options) => encodeBlocks(rs, data, options),
  decodeBlocks: (options) => decodeBlocks(rs, word, options),
  encodeBlocksStream: (options) => encodeBlocksStream(rs, options),
  decodeBlocksStream: (options) => decodeBlocksStream(rs, options),
}

test('runs on the expected engine', () => {
  expect(rs.engine).toBe(expectedEngine)
})

test.each(Object.entries(callsWithOptions))('%s shows the right call for a list in place of options', (name, call) => {
  for (const list of [[3, 5], [], new Set([3]), Uint8Array.of(3), Buffer.alloc(4), new ArrayBuffer(4)]) {
    expect(() => call(list)).toThrow(TypeError)
    expect(() => call(list)).toThrow(`call ${name}(`)
  }
})

test.each([
  ['nsym', 'parity'],
  ['nroots', 'parity'],
  ['c_exp', 'symbolBits'],
  ['symsize', 'symbolBits'],
  ['fcr', 'firstRoot'],
  ['gfpoly', 'polynomial'],
  ['prim', 'polynomial or rootStep'],
  ['pad', 'shorter data'],
  ['nsize', 'blockLength'],
  ['erase_pos', 'erasures'],
  ['eras_pos', 'erasures'],
  ['only_erasures', 'maxErrors: 0'],
])('every function rejects the option %s, and names ours', (foreign, ours) => {
  for (const call of Object.values(callsWithOptions)) {
    expect(() => call({ [foreign]: 0 })).toThrow(new TypeError(`${foreign} is not an option here; use ${ours}`))
  }
})

test('other unknown options are allowed', () => {
  for (const call of Object.values(callsWithOptions)) expect(call({ label: 'uplink', fcr: undefined })).toBeDefined()
})

test.each([
  [() => createReedSolomon(10), 'createReedSolomon({ parity })'],
  [() => rs.encode(data, parity), 'parityOf(data, out)'],
  [() => rs.check(data, parity), 'check({ data, parity })'],
  [() => rs.decode(data, parity), 'decode({ data, parity })'],
  [() => rs.correct(data, parity), 'correct({ data, parity })'],
  [() => rs.correct(data, parity, [3]), 'correct({ data, parity })'],
  [() => rs.decode(word, undefined, [3]), 'decode(codeword, { erasures })'],
  [() => rs.correct(word, {}, [3]), 'correct(codeword, { erasures })'],
  [() => encodeBlocks(data), 'encodeBlocks(rs, data'],
  [() => decodeBlocks({ correct() {} }, word), 'decodeBlocks(rs, encoded'],
  [() => ezpwd(15, 11), 'parity: N - PAYLOAD'],
  [() => ezpwd(255, 223), 'parity: N - PAYLOAD'],
])('%s shows the right call, and changes nothing', (call, usage) => {
  expect(call).toThrow(TypeError)
  expect(call).toThrow(usage)
  expect([...data, ...parity]).toEqual([...word])
})

test('functions of one argument still work as callbacks', () => {
  expect([data, data].map(rs.encode)).toEqual([word, word])
  expect(Array.from([data, data], rs.encode)).toEqual([word, word])
  expect([word, word].every(rs.check)).toBe(true)
  expect([3, 7, 15].map(ezpwd).map(({ symbolBits }) => symbolBits)).toEqual([3, 7, 15])
})
