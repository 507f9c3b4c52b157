import { expect, test } from 'vitest'
import { expectedEngine, fromHex, seededBytes } from '#testing'
import { createReedSolomon, decodeBlocks, dvb, encodeBlocks, reedsolo } from '../src/index.ts'
import { slowEncoder } from './slow.ts'
import dabPlus from './vectors/dab-plus.json'
import fx25 from './vectors/fx25.json'
import il2p from './vectors/il2p.json'
import { byCExp } from './vectors/reedsolo-default-polynomials.json'

test('runs on the expected engine', () => {
  expect(createReedSolomon(dvb).engine).toBe(expectedEngine)
})

test('writes a DAB+ superframe, and corrects the longest burst in it', () => {
  const rs = createReedSolomon({ parity: 10 })
  const received = fromHex(dabPlus.encoded)
  const layout = { blockLength: 120, interleave: received.length / 120 }
  expect(encodeBlocks(rs, fromHex(dabPlus.data), layout)).toEqual(received)
  received.fill(0, 100, 100 + 5 * layout.interleave)
  expect(decodeBlocks(rs, received, layout).data).toEqual(fromHex(dabPlus.data))
})

test('writes FX.25, whose zeros come after the data', () => {
  const rs = createReedSolomon({ firstRoot: 1, parity: 16 })
  const data = fromHex(fx25.data)
  const padded = new Uint8Array(255 - 16)
  padded.set(data)
  expect(padded.length - data.length).toBe(fx25.zerosAfterData)
  expect(rs.parityOf(padded)).toEqual(fromHex(fx25.parity))
  expect(rs.parityOf(data)).not.toEqual(fromHex(fx25.parity))
})

test('writes DVB packets one after another', () => {
  const packets = [1, 2, 3].map((seed) => [...seededBytes(188, seed)])
  const encoded = encodeBlocks(createReedSolomon(dvb), Uint8Array.from(packets.flat()), { blockLength: 204 })
  expect([...encoded]).toEqual(packets.flatMap(slowEncoder(dvb)))
})

test.each(il2p.vectors)("writes IL2P's $name", ({ data, parity }) => {
  expect(createReedSolomon({ parity: parity.length / 2 }).parityOf(fromHex(data))).toEqual(fromHex(parity))
})

test.each([2, 4, 6, 8, 16])("the defaults are IL2P's field and first root, with %i parity bytes", (parity) => {
  const data = seededBytes(13, parity)
  const encode = slowEncoder({ symbolBits: 8, polynomial: 0x11d, firstRoot: 0, rootStep: 1, parity })
  expect([...createReedSolomon({ parity }).encode(data)]).toEqual(encode([...data]))
})

test('joined codewords form a codeword, so a wrong blockLength can succeed with extra bytes', () => {
  const rs = createReedSolomon({ parity: 10 })
  const encoded = encodeBlocks(rs, seededBytes(220, 1), { blockLength: 120 })
  expect(decodeBlocks(rs, encoded)).toMatchObject({ ok: true, corrected: [], data: encoded.slice(0, 230) })
})

test.each(Object.entries(byCExp))("writes reedsolo's code at c_exp %s", (cExp, { polynomial, data, encoded }) => {
  const symbolBits = Number(cExp)
  const symbols = (symbolBits > 8 ? Uint16Array : Uint8Array).from(data)
  const rs = createReedSolomon({ ...reedsolo, symbolBits, polynomial, parity: 2 })
  expect([...encodeBlocks(rs, symbols)]).toEqual(encoded)
})
