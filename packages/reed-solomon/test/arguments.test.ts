import { runInNewContext } from 'node:vm'
import { expect, test, vi } from 'vitest'
import { expectedEngine, guisesOf, seededBytes } from '#testing'
import {
  aztec12,
  ccsds223,
  createReedSolomon,
  decodeBlocks,
  decodeBlocksStream,
  encodeBlocks,
  ezpwd,
} from '../src/index.ts'

const rs = createReedSolomon({ parity: 4 })
const wide = createReedSolomon({ ...aztec12, parity: 4 })
const bytes = (length) => new Uint8Array(length)

test('runs on the expected engine', () => {
  expect(rs.engine).toBe(expectedEngine)
})

test.each([
  [() => createReedSolomon(), TypeError, 'options must be an object'],
  [() => createReedSolomon({}), TypeError, 'parity must be an integer from 1 to 254, got undefined'],
  [() => createReedSolomon({ parity: 255 }), RangeError, 'parity must be'],
  [() => createReedSolomon({ parity: 2, symbolBits: 17 }), RangeError, 'symbolBits must be'],
  [() => createReedSolomon({ parity: 2, polynomial: 0x1d }), RangeError, 'polynomial must be'],
  [() => createReedSolomon({ parity: 2, polynomial: 0x11b }), RangeError, 'polynomial 0x11b'],
  [() => createReedSolomon({ parity: 2, generator: 8 }), RangeError, 'generator 8'],
  [() => createReedSolomon({ parity: 2, generator: 256 }), RangeError, 'generator must be'],
  [() => createReedSolomon({ parity: 2, polynomial: null }), TypeError, 'polynomial must be'],
  [() => createReedSolomon({ parity: 2, firstRoot: -1 }), RangeError, 'firstRoot must be'],
  [
    () => createReedSolomon({ parity: 5, rootStep: 51 }),
    RangeError,
    'parity with rootStep must be an integer from 1 to 4',
  ],
  [() => createReedSolomon({ parity: 2, rootStep: 255 }), RangeError, 'rootStep must be an integer from 1 to 254'],
  [() => createReedSolomon({ parity: 2, dualBasis: 1 }), TypeError, 'dualBasis must be a boolean'],
  [() => createReedSolomon({ parity: 2, symbolBits: 6, dualBasis: true }), RangeError, 'with dualBasis'],
  [() => ezpwd(1), RangeError, 'symbolBits must be'],
  [() => rs.encode('text'), TypeError, 'data must be a Uint8Array'],
  [() => rs.encode([1, 2]), TypeError, 'data must be a Uint8Array, got Array'],
  [() => rs.encode(bytes(0)), RangeError, 'data must have from 1 to 251 bytes, got 0'],
  [() => rs.encode(bytes(252)), RangeError, 'got 252; see encodeBlocks'],
  [() => rs.parityOf(bytes(1), bytes(5)), RangeError, 'out must have 4 bytes, got 5'],
  [() => rs.parityOf(bytes(1), { out: bytes(5) }), RangeError, 'out must have 4 bytes, got 5'],
  [() => rs.parityOf(bytes(1), { bits: 3 }), TypeError, 'out must be a Uint8Array, got Object'],
  [() => rs.parityOf(bytes(1), null), TypeError, 'out must be a Uint8Array, got null'],
  [() => rs.check(null), TypeError, 'codeword must be a Uint8Array, got null'],
  [() => rs.check(bytes(256)), RangeError, 'from 5 to 255 bytes, got 256; see decodeBlocks'],
  [() => rs.decode(bytes(4)), RangeError, 'codeword must have from 5 to 255 bytes, got 4'],
  [() => rs.correct({ data: bytes(4) }), TypeError, 'parity must be a Uint8Array'],
  [() => rs.correct({ data: bytes(4), parity: bytes(3) }), RangeError, 'parity must have 4 bytes, got 3'],
  [() => rs.decode(bytes(9), null), TypeError, 'options must be'],
  [() => rs.decode(bytes(9), { erasures: [9] }), RangeError, 'erasures must be an integer from 0 to 8, got 9'],
  [() => rs.decode(bytes(9), { erasures: [0.5] }), RangeError, 'erasures'],
  [() => rs.decode(bytes(9), { erasures: 3 }), TypeError, 'erasures'],
  [() => rs.decode(bytes(9), { erasures: { 3: true } }), TypeError, 'erasures must be an array'],
  [() => rs.decode(bytes(9), { maxErrors: -1 }), RangeError, 'maxErrors'],
  [() => wide.encode(bytes(4)), TypeError, 'data must be a Uint16Array, got Uint8Array'],
  [() => wide.encode(Uint16Array.of(4096)), RangeError, 'data[0] must be an integer from 0 to 4095'],
  [() => encodeBlocks({ parity: 4 }, bytes(9)), TypeError, 'rs must be a codec'],
  [() => encodeBlocks(rs, bytes(9), { blockLength: 4 }), RangeError, 'blockLength'],
  [() => encodeBlocks(rs, bytes(9), { blockLength: 256 }), RangeError, 'blockLength'],
  [() => encodeBlocks(rs, bytes(9), { interleave: 0 }), RangeError, 'interleave'],
  [() => encodeBlocks(wide, new Uint16Array(5001).fill(4096, 5000)), RangeError, 'data[5000]'],
  [() => decodeBlocks(rs, bytes(300), { erasures: [300] }), RangeError, 'from 0 to 299, got 300'],
  [() => decodeBlocks(rs, bytes(0), { maxErrors: 0.5 }), RangeError, 'maxErrors'],
  [() => decodeBlocksStream(rs, { onLost: true }), TypeError, 'onLost'],
])('names the mistake in %s', (call, kind, message) => {
  expect(call).toThrow(kind)
  expect(call).toThrow(message)
})

test.each([rs, wide])('rejects an output that overlaps the data, wherever it lies, and changes nothing', (codec) => {
  const memory = codec === rs ? bytes(20) : new Uint16Array(20)
  const data = memory.subarray(7, 13)
  for (let start = 0; start <= 16; start++) {
    const parity = memory.subarray(start, start + 4)
    if (start > 3 && start < 13) {
      expect(() => codec.parityOf(data, parity)).toThrow(new RangeError('out must not overlap data'))
      expect(() => codec.correct({ data, parity })).toThrow(new RangeError('parity must not overlap data'))
    } else {
      expect(codec.parityOf(data, parity)).toBe(parity)
      expect(codec.correct({ data, parity }).corrected).toEqual([])
    }
    expect(memory.some(Boolean)).toBe(false)
  }
})

test.each(['buffer', 'unaligned', 'otherRealm'])('takes bytes as %s, and returns arrays of its own', (guise) => {
  const data = seededBytes(100, 1)
  const codeword = rs.encode(data)
  expect(rs.encode(guisesOf(data)[guise])).toStrictEqual(codeword)
  const word = guisesOf(codeword)[guise]
  word[7] ^= 1
  const decoded = rs.decode(word).data
  expect(decoded).toStrictEqual(data)
  expect(decoded.buffer.byteLength).toBe(100)
  expect(decodeBlocks(rs, word).data).toStrictEqual(data)
  expect(rs.correct(word).corrected).toEqual([7])
  expect([...word]).toEqual([...codeword])
})

test('takes wide symbols from another realm, and erasures in any list', () => {
  const word = runInNewContext('Uint16Array.of(0, 4095, 0, 0, 0, 0)')
  for (const erasures of [[1], new Set([1]), Uint16Array.of(1)]) {
    expect(wide.decode(word, { erasures })).toMatchObject({ corrected: [1], spare: 3 })
  }
})

test('writes parity into a buffer, whatever it held, and does not reuse what it returns', () => {
  const small = createReedSolomon({ symbolBits: 4, parity: 2 })
  const block = Uint8Array.of(1, 2, 3, 255, 255)
  const out = block.subarray(3)
  const kept = small.parityOf(block.subarray(0, 3))
  expect(small.parityOf(block.subarray(0, 3), out)).toBe(out)
  expect(small.parityOf(block.subarray(0, 3), { out: out.fill(7) })).toBe(out)
  small.parityOf(Uint8Array.of(9))
  expect(out).toEqual(kept)
  expect(small.check(block)).toBe(true)
})

test('decodes parts held apart without changing them', () => {
  const data = Uint8Array.of(0, 5, 0)
  const parity = Uint8Array.of(0, 0, 0, 6)
  expect(rs.decode({ data, parity })).toEqual({ ok: true, data: bytes(3), corrected: [1, 6], spare: 0 })
  expect([...data, ...parity]).toEqual([0, 5, 0, 0, 0, 0, 6])
})

test('works where there is no WebAssembly', async () => {
  const data = seededBytes(1 << 17, 2)
  const encoded = encodeBlocks(createReedSolomon(ccsds223), data)
  vi.resetModules()
  vi.stubGlobal('WebAssembly', undefined)
  try {
    const fresh = await import('../src/index.ts')
    const codec = fresh.createReedSolomon(ccsds223)
    expect(codec.engine).toBe('plain')
    expect(Buffer.compare(fresh.encodeBlocks(codec, data), encoded)).toBe(0)
    expect(Buffer.compare(fresh.decodeBlocks(codec, encoded.fill(0, 0, 16)).data, data)).toBe(0)
  } finally {
    vi.unstubAllGlobals()
  }
})
