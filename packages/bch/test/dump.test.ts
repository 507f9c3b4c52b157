import { describe, expect, test } from 'vitest'
import { expectedEngine, fromHex, guisesOf, seededBytes, toHex } from '#testing'
import { correctPackedInPlace, createBch, createNandBch, createNandCodec, nandLayouts } from '../src/index.ts'
import { flipped, fromDigits, pick, positionOf, range, toDigits } from './slow.ts'
import hardware from './vectors/nand-hardware-bch.json'

const vector = (name) => hardware.cases.find((candidate) => candidate.name.startsWith(name))
const large = { pageBytes: 2048, spareBytes: 64 }

/** The places in the page's stream of bits that some spans cover. */
const placesOf = (...spans) => spans.flat().flatMap((span) => (span ? range(8 * span.length, 8 * span.offset) : []))
const messageOf = (step) => placesOf(step.spareBefore, step.data, step.spare)

describe("controllers' vectors", () => {
  test.each(hardware.cases)('$name', ({ m, t, polynomial, order, bits, blocks = 1, stream, onesBits, ecc }) => {
    const bch = createBch({ m, t, polynomial, swapBits: order === 'lsb' })
    expect(bch.engine).toBe(expectedEngine)
    if (onesBits) return expect(toHex(bch.eccOf(new Uint8Array(540).fill(0xff), { bits: onesBits }))).toBe(ecc)
    for (const bitOffset of range(blocks).map((block) => block * (bits + m * t))) {
      const corrected = pick(
        range(bits + m * t, bitOffset).map((s) => positionOf(bch, s)),
        t,
        1,
      )
      const read = flipped(fromHex(stream), corrected)
      expect(correctPackedInPlace(bch, read, { bitOffset, bits })).toEqual({ ok: true, corrected })
      expect(toHex(read)).toBe(stream)
    }
  })

  test.each([
    ['broadcom', nandLayouts.broadcomOlder({ pageBytes: 512, spareBytes: 16, t: 4 })],
    ['allwinner', nandLayouts.allwinner({ pageBytes: 1024, spareBytes: 46, t: 24 })],
    ['imx', nandLayouts.imx({ pageBytes: 256, spareBytes: 130, t: 40, step: 128, metadataBytes: 0 })],
    ['atmel', nandLayouts.atmel({ pageBytes: 512, spareBytes: 7, t: 4 })],
  ])('the %s preset reads and writes its vector', (name, layout) => {
    const codec = createNandCodec(layout)
    const raw = fromHex(vector(name).stream)
    const read = flipped(raw, [9, 8 * raw.length - 20])
    const { ok, data, counts } = codec.decodeInPlace(read)
    expect(read).toEqual(raw)
    expect([ok, counts.reduce((sum, count) => sum + count)]).toEqual([true, 2])
    expect(codec.encode(data)).toEqual(raw)
  })

  test.each([4, 8, 16])("the OMAP preset has the driver's constant for t = %i", (t) => {
    const { onesBits, ecc } = vector(`omap-elm-bch${t}-`)
    const { code } = nandLayouts.omap({ pageBytes: 2048, spareBytes: 128, t })
    const nand = createNandBch({ ...code, step: 540 })
    expect(toHex(nand.eccOf(new Uint8Array(540).fill(0xff), { bits: onesBits }))).toBe(ecc)
  })
})

describe.each([
  ['linux', { ...large, t: 4 }],
  ['linux', { ...large, t: 6, step: 1024, eccOffset: 3, swapBits: true, mask: seededBytes(11, 1) }],
  ['omap', { ...large, t: 4 }],
  ['omap', { ...large, t: 8 }],
  ['atmel', { ...large, t: 12, step: 1024 }],
  ['imx', { ...large, t: 6, markerSwap: false }],
  ['broadcomOlder', { ...large, t: 4 }],
  ['broadcomNewer', { pageBytes: 4096, spareBytes: 224, t: 12, stepSpareBytes: 27 }],
  ['allwinner', { ...large, t: 16 }],
  ['qualcomm', { ...large, t: 4 }],
  ['qualcomm', { pageBytes: 4096, spareBytes: 224, t: 8 }],
  ['marvell', { pageBytes: 4096, spareBytes: 128 }],
])('%s %o', (name, options) => {
  const layout = JSON.parse(JSON.stringify(nandLayouts[name](options)))
  const codec = createNandCodec(layout)
  const { rawPageBytes, dataBytes, stepsPerPage } = codec
  const bch = createBch(layout.code)
  const data = seededBytes(3 * dataBytes, 2).fill(0xff, dataBytes, 2 * dataBytes)
  const raw = codec.encode(data)

  test('writes each step where the layout says', () => {
    expect(dataBytes).toBe(options.pageBytes)
    const digits = toDigits(bch, raw.subarray(0, rawPageBytes))
    const read = (places) => places.map((s) => digits[s]).join('')
    expect(read(layout.steps.flatMap((step) => placesOf(step.data)))).toBe(toDigits(bch, data.subarray(0, dataBytes)))
    for (const step of layout.steps) {
      const digits = read(messageOf(step))
      const message = fromDigits(bch, digits)
      const ecc = createNandBch({ ...layout.code, step: message.length }).eccOf(message, { bits: digits.length })
      const stored = read(placesOf(step.ecc))
      expect(stored).toBe(toDigits(bch, ecc).padEnd(stored.length, '0').slice(0, stored.length))
    }
  })

  test('corrects t flips in every step, erased or not, and reports a dead one', () => {
    const steps = range(3 * stepsPerPage)
    const flipsIn = (index, count) => {
      const step = layout.steps[index % stepsPerPage]
      const ecc = placesOf(step.ecc).slice(0, bch.eccBits)
      const places = [...pick(messageOf(step).slice(0, -1), count - 2, index), messageOf(step).at(-1), ecc.at(-1)]
      return places.map((s) => 8 * rawPageBytes * Math.floor(index / stepsPerPage) + positionOf(bch, s))
    }
    const erased = range(stepsPerPage, stepsPerPage)
    const clean = { ok: true, data: toHex(data), firstStep: 0, counts: steps.map(() => 0), erased, lost: [] }
    const inHex = (result) => ({ ...result, data: toHex(result.data) })
    expect(inHex(codec.decode(raw))).toEqual(clean)

    const read = flipped(
      raw,
      steps.flatMap((index) => flipsIn(index, bch.t)),
    )
    const before = toHex(read)
    const worn = { ...clean, counts: steps.map(() => bch.t) }
    expect(inHex(codec.decode(read))).toEqual(worn)
    expect(codec.decode(read, { maxErrors: bch.t - 1 }).lost).toEqual(steps)
    expect(toHex(read)).toBe(before)
    expect(inHex(codec.decodeInPlace(read))).toEqual(worn)
    expect(toHex(read)).toBe(toHex(raw))

    const dead = flipped(raw, flipsIn(1, 3 * bch.t))
    expect(codec.decodeInPlace(flipped(dead, flipsIn(0, 2)))).toMatchObject({
      ok: false,
      reason: 'too-damaged',
      lost: [1],
      counts: [2, null, ...clean.counts.slice(2)],
    })
  })
})

test("i.MX keeps data out of the bad-block marker's place", () => {
  const codec = createNandCodec(nandLayouts.imx({ ...large, t: 8 }))
  const data = new Uint8Array(2048).fill(7)
  const raw = codec.encode(data)
  expect([raw[0], raw[2048]]).toEqual([7, 0xff])
  const read = flipped(raw, [0])
  expect(codec.decodeInPlace(read).data).toEqual(data)
  expect(read).toEqual(raw)
})

describe('streams', () => {
  const codec = createNandCodec(nandLayouts.omap({ ...large, t: 4 }))
  const raw = flipped(codec.encode(seededBytes(5 * 2048, 3).fill(0xff, 2048, 4096)), [5, 30_000, ...range(9, 60_000)])

  function streamOf(bytes, size) {
    const chunks = range(Math.ceil(bytes.length / size)).map((i) => bytes.subarray(i * size, (i + 1) * size))
    return ReadableStream.from([new Uint8Array(0), ...chunks]).pipeThrough(codec.decodeStream())
  }

  test.each([7, 2111, 2112, 2113, 5000, 20_000])('chunks of %i give what one call gives', async (size) => {
    const joined = { data: [], counts: [], erased: [], lost: [] }
    for await (const part of streamOf(raw, size)) {
      expect(part).toMatchObject({ firstStep: joined.counts.length, ok: part.lost.length === 0 })
      for (const key in joined) joined[key].push(...part[key])
    }
    expect(joined.lost).toEqual([14])
    expect(codec.decode(raw)).toMatchObject({ ...joined, data: Uint8Array.from(joined.data) })
  })

  test('a slow reader gets every whole page of a truncated dump before the error', async () => {
    let bytes = 0
    const readSlowly = async () => {
      for await (const { data } of streamOf(raw.subarray(0, -12), 2112)) {
        await new Promise((resolve) => setTimeout(resolve, 2))
        bytes += data.length
      }
    }
    await expect(readSlowly()).rejects.toThrow('the dump ends 2100 bytes into page 4')
    expect(bytes).toBe(4 * 2048)
  })
})

test('takes every guise of bytes, and no pages at all', () => {
  const codec = createNandCodec(nandLayouts.linux(large))
  const data = seededBytes(2048, 4)
  for (const guise of Object.values(guisesOf(flipped(codec.encode(data), [1])))) {
    expect(codec.decode(guise).data).toStrictEqual(data)
  }
  expect(codec.decode(new Uint8Array(0))).toMatchObject({ ok: true, counts: [] })
})

test('names a mistake in a layout or a call', () => {
  const step = { data: { offset: 0, length: 512 }, ecc: { offset: 512, length: 7 } }
  const layout = { pageBytes: 512, spareBytes: 16, code: {}, steps: [step] }
  const codec = createNandCodec(layout)
  const withStep = (changes) => () => createNandCodec({ ...layout, steps: [{ ...step, ...changes }] })
  const mistakes = {
    'steps[0].ecc overlaps steps[0].data at byte 510': withStep({ ecc: { offset: 510, length: 7 } }),
    'steps[0].ecc ends at byte 529, beyond the raw page of 528 bytes': withStep({ ecc: { offset: 522, length: 7 } }),
    'steps[0].ecc must be at least 6.5 bytes long for this code, got 6': withStep({ ecc: { offset: 512, length: 6 } }),
    'steps[0].zeros overlaps steps[0].data at byte 511': withStep({ zeros: { offset: 511.5, length: 0.5 } }),
    'steps[0].ecc must be { offset, length }': withStep({ ecc: [512, 7] }),
    'steps[0].spare.length must be a number of bytes or eighths': withStep({ spare: { offset: 520, length: 0.3 } }),
    'steps[0].data must be a whole number of bytes': withStep({ data: { offset: 0, length: 511.5 } }),
    'steps must have at least 1 item': () => createNandCodec({ ...layout, steps: [] }),
    'code must be an object': () => createNandCodec({ ...layout, code: undefined }),
    "must be the code's step, 256, got 512": () => createNandCodec({ ...layout, code: createNandBch({ step: 256 }) }),
    'raw.length must be a whole number of pages of 528 bytes, got 512': () => codec.decode(new Uint8Array(512)),
    'data.length must be a whole number of pages of 512 bytes, got 528': () => codec.encode(new Uint8Array(528)),
    'call decode(raw, { maxErrors })': () => codec.decode(new Uint8Array(528), new Uint8Array(7)),
    'maxErrors must be an integer from 0 to 4': () => codec.decodeStream({ maxErrors: 5 }),
    'spareBytes must be at least 106 for this ECC, got 64': () => nandLayouts.omap({ ...large, t: 16 }),
    't must be one of 4, 8, got 6': () => nandLayouts.qualcomm({ ...large, t: 6 }),
    'pageBytes must be a multiple of 512, got 2112': () => nandLayouts.linux({ ...large, pageBytes: 2112 }),
    'the omap preset sets swapBits itself': () => nandLayouts.omap({ ...large, t: 4, swapBits: true }),
  }
  for (const [message, mistake] of Object.entries(mistakes)) expect(mistake).toThrow(message)
})
