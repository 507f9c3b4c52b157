import { expect, test } from 'vitest'
import { expectedEngine, fromHex, seededBytes } from '#testing'
import { createNandBch, findNandBch } from '../src/index.ts'
import { flipped, pick, range } from './slow.ts'
import hardware from './vectors/nand-hardware-bch.json'

/** One sample for each count, with that many flips in its data. */
function samplesOf(options, counts, padding = []) {
  const nand = createNandBch(options)
  expect(nand.engine).toBe(expectedEngine)
  return counts.map((count, i) => {
    const data = seededBytes(nand.step, i + 1)
    const ecc = Uint8Array.of(...nand.eccOf(data), ...padding)
    return { data: flipped(data, pick(range(8 * nand.step), count, i)), ecc }
  })
}

test.each([
  [{ step: 512, t: 4, polynomial: 0x201b, mask: true }, [0], []],
  [{ step: 256, t: 1, polynomial: 0x1053, mask: true }, [0, 0, 0, 1, 0, 0], []],
  [{ step: 512, t: 8, polynomial: 0x2027, swapBits: true, mask: false }, [3, 8, 40, 7], [0]],
  [{ step: 512, t: 4, polynomial: 0x5803, mask: new Array(7).fill(0xff) }, [1, 2, 1], new Array(9).fill(0xff)],
  [{ step: 128, t: 6, polynomial: 0x1100b, mask: [...seededBytes(12, 9)] }, [2, 0, 1, 0], []],
  [{ step: 1024, t: 24, polynomial: 0x4443, swapBits: true, mask: true }, [11, 20], []],
  [{ step: 2080, t: 16, polynomial: 0x8003, swapNibbles: true, mask: false }, [1, 0], [0x12, 0x34]],
])('finds %o from samples with %o flips', (options, flips, padding) => {
  const counts = flips.map((count) => (count > options.t ? null : count))
  const samples = samplesOf(options, flips, padding)
  const before = structuredClone(samples)
  const m = Math.floor(Math.log2(options.polynomial))
  expect(findNandBch(samples)).toEqual([{ m, swapBits: false, swapNibbles: false, ...options, counts }])
  expect(samples).toEqual(before)
})

test('passes over erased, zeroed and repeated samples', () => {
  const options = { step: 64, t: 4, mask: false }
  const blank = (byte) => ({ data: flipped(new Uint8Array(64).fill(byte), [3]), ecc: new Uint8Array(5).fill(byte) })
  const [first, second] = samplesOf(options, [0, 1])
  const found = findNandBch([blank(0xff), blank(0), ...new Array(8).fill(first), second])
  expect(found).toMatchObject([{ ...options, counts: [1, 1, ...new Array(8).fill(0), 1] }])
  expect(() => findNandBch([blank(0xff), blank(0)])).toThrow('pass steps that hold data')
})

test.each([
  ['allwinner-24/1024-step1', 1028],
  ['atmel-pmecc-4/512', 512],
])('finds the code of %s', (name, step) => {
  const { m, t, polynomial, stream } = hardware.cases.find((vector) => vector.name === name)
  const bytes = fromHex(stream)
  const found = findNandBch([{ data: bytes.subarray(0, step), ecc: bytes.subarray(step) }])
  expect(found).toMatchObject([{ step, m, t, polynomial, swapBits: true, mask: false }])
})

test.each([2, 3, 7])('finds nothing in random samples with %i bytes of ECC', (eccBytes) => {
  const samples = range(12).map((i) => ({ data: seededBytes(256, i + 1), ecc: seededBytes(eccBytes, i + 100) }))
  expect(findNandBch(samples)).toEqual([])
})

test('names a mistaken argument', () => {
  const [sample] = samplesOf({}, [0])
  expect(() => findNandBch(sample)).toThrow('samples must be an array')
  expect(() => findNandBch([])).toThrow('samples must have at least 1 item')
  expect(() => findNandBch([sample.data])).toThrow('samples[0].data must be a Uint8Array')
  expect(() => findNandBch([sample, { ...sample, ecc: new Uint8Array(8) }])).toThrow('samples[1].ecc must have 7 bytes')
})
