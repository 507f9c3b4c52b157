import { describe, expect, test } from 'vitest'
import { expectedEngine, fromHex, lcgBytes, seededBytes, sha256, toHex } from '#testing'
import { createNandBch, createNandCodec, nandLayouts } from '../src/index.ts'
import { flipped, pick, positionOf, range } from './slow.ts'
import { vectors } from './vectors/nand-controllers.json'

const large = { pageBytes: 2048, spareBytes: 64 }
const codecOf = (name, options) => createNandCodec(nandLayouts[name](options))

describe('outputs of real boards and tools', () => {
  const DATA = {
    lcg: lcgBytes(2048),
    '2048 bytes of 00': new Uint8Array(2048),
    '2048 bytes of ff': new Uint8Array(2048).fill(0xff),
  }

  test.each(vectors.filter(({ data }) => data in DATA))('$preset: $source', ({ preset, options, data, spare }) => {
    const codec = codecOf(preset, options)
    const raw = Uint8Array.of(...DATA[data], ...fromHex(spare))
    const { ok, counts, erased, data: read } = codec.decode(flipped(raw, [3, 77]))
    expect({ ok, first: counts[0], erased, read }).toEqual({ ok: true, first: 2, erased: [], read: DATA[data] })
    // `encode` leaves a page of 0xff erased, while the board was made to write one.
    if (data !== '2048 bytes of ff') expect(toHex(codec.encode(DATA[data]).subarray(2048))).toBe(spare)
  })

  test('a page of an Armada', () => {
    const { options, dataStartThenZeros, eccStart } = vectors.find((vector) => vector.eccStart)
    const data = new Uint8Array(2048)
    data.set(fromHex(dataStartThenZeros))
    expect(toHex(codecOf('marvell', options).encode(data).subarray(2048, 2096))).toBe('ff'.repeat(32) + eccStart)
  })

  test('a SAMA5D4 needs the mask', () => {
    const { options, ecc, eccOffset } = vectors.find(({ preset }) => preset.includes('SAMA5D4'))
    const raw = Uint8Array.of(...new Uint8Array(4096), ...fromHex('ff'.repeat(eccOffset) + ecc.repeat(8)))
    const codec = codecOf('atmel', { ...options, mask: true })
    expect(codec.encode(new Uint8Array(4096))).toEqual(raw)
    expect(codec.decode(flipped(raw, [9]))).toMatchObject({ ok: true, counts: [1, 0, 0, 0, 0, 0, 0, 0] })
    expect(codecOf('atmel', options).decode(raw).lost).toEqual(range(8))
  })
})

describe('places in the page', () => {
  const placesOf = (layout, part) => layout.steps.map((step) => [step[part].offset, step[part].length])

  test("Atmel's ECC starts the spare area of a small page, and otherwise ends it", () => {
    const small = { pageBytes: 512, spareBytes: 16, t: 4 }
    expect(placesOf(nandLayouts.atmel(small), 'ecc')).toEqual([[512, 7]])
    expect(placesOf(nandLayouts.atmel({ ...small, eccOffset: 9 }), 'ecc')).toEqual([[521, 7]])
    expect(placesOf(nandLayouts.atmel({ ...large, t: 4 }), 'ecc').at(-1)).toEqual([2105, 7])
  })

  test.each([4, 8])("OMAP's software detection has Linux's ECCs, with a byte skipped after each, at t = %i", (t) => {
    const nand = createNandBch({ t })
    expect(nand.engine).toBe(expectedEngine)
    const data = seededBytes(2048, t)
    const eccs = range(4).map((i) => toHex(nand.eccOf(data.subarray(512 * i, 512 * (i + 1)))))
    const spare = codecOf('omap', { ...large, t, mask: true })
      .encode(data)
      .subarray(2048)
    expect(toHex(spare)).toBe(`ffff${eccs.join('ff')}`.padEnd(128, 'f'))
  })

  test('an i.MX step of 1,024 bytes has 14 bits of ECC for each error', () => {
    const layout = nandLayouts.imx({ ...large, t: 10, step: 1024, polynomial: 0x4443 })
    expect(layout.code).toMatchObject({ m: 14, polynomial: 0x4443 })
    expect(placesOf(layout, 'ecc')).toEqual([
      [1034, 17.5],
      [2075.5, 17.5],
    ])
  })

  test('the wrong markerSwap gives one wrong byte, and no sign of it', () => {
    const data = new Uint8Array(2048).fill(7)
    const raw = codecOf('imx', { ...large, t: 8, markerSwap: false }).encode(data)
    const result = codecOf('imx', { ...large, t: 8 }).decode(raw)
    expect([result.ok, result.data.filter((byte) => byte !== 7).length]).toEqual([true, 1])
  })

  test("Marvell's steps follow each other, each with its spare bytes and 30 of ECC", () => {
    const linux = nandLayouts.marvell({ pageBytes: 8192, spareBytes: 256, stepSpareBytes: 0 })
    expect(placesOf(linux, 'data').map(([offset]) => offset)).toEqual([0, 2078, 4156, 6234])
    const strong = nandLayouts.marvell({
      pageBytes: 2048,
      spareBytes: 128,
      step: 704,
      stepSpareBytes: 0,
      lastSpareBytes: 32,
    })
    expect(placesOf(strong, 'data')).toEqual([
      [0, 704],
      [734, 704],
      [1468, 640],
    ])
    expect(placesOf(strong, 'ecc')).toEqual([
      [704, 30],
      [1438, 30],
      [2140, 30],
    ])
  })

  test('an older Broadcom page reads whatever the bits before its ECC are', () => {
    const layout = nandLayouts.broadcomOlder({ ...large, t: 4 })
    const withOnes = createNandCodec({ ...layout, steps: layout.steps.map(({ zeros, ...step }) => step) })
    const data = seededBytes(2048, 1)
    expect(withOnes.encode(data)[2057] >> 4).toBe(0xf)
    expect(createNandCodec(layout).decode(withOnes.encode(data))).toMatchObject({
      ok: true,
      data,
      counts: [0, 0, 0, 0],
    })
  })
})

/** Every combination of the values in `choices`. */
const combinationsOf = (choices) =>
  Object.entries(choices).reduce(
    (all, [key, values]) => all.flatMap((options) => values.map((value) => ({ ...options, [key]: value }))),
    [{}],
  )
const BOTH = [false, true]

function layoutIfAccepted(name, options) {
  try {
    return nandLayouts[name](options)
  } catch (error) {
    expect(error.message).toMatch(/^(pageBytes|spareBytes|stepSpareBytes|metadataBytes|polynomial) must be/)
    return undefined
  }
}

test.each(
  Object.entries({
    linux: { t: [1, 8], step: [512, 1024], mask: BOTH, eccOffset: [undefined, 2] },
    omap: { t: [4, 8, 16], mask: BOTH },
    atmel: { t: [2, 3, 12, 32], step: [512, 1024], mask: BOTH, eccOffset: [undefined, 2] },
    imx: {
      t: [2, 7],
      step: [256, 512, 1024],
      polynomial: [undefined, 0x4443],
      metadataBytes: [0, 10],
      markerSwap: BOTH,
    },
    broadcomOlder: { t: [1, 4, 8], stepSpareBytes: [undefined, 16, 27] },
    broadcomNewer: { t: [1, 4, 24], step: [512, 1024], stepSpareBytes: [undefined, 27, 54] },
    allwinner: { t: [4, 16, 28], step: [512, 1024] },
    qualcomm: { t: [4, 8] },
    marvell: { step: [2048, 1024, 704, 512], stepSpareBytes: [undefined, 0, 32], lastSpareBytes: [undefined, 64] },
  }),
)('%s works with every combination of options that it accepts', (name, choices) => {
  const geometries = [
    [512, 16],
    [2048, 128],
    [8192, 640],
  ].map(([pageBytes, spareBytes]) => ({ pageBytes, spareBytes }))
  const accepted = []
  for (const options of combinationsOf(choices)) {
    for (const geometry of geometries) {
      const layout = layoutIfAccepted(name, { ...geometry, ...options })
      if (!layout) continue
      accepted.push(options)
      const { code, steps } = layout
      const codec = createNandCodec(JSON.parse(JSON.stringify(layout)))
      const data = seededBytes(geometry.pageBytes, code.t)
      const flips = steps.flatMap((step, i) => {
        const { offset, length } = [step.data].flat()[0]
        return pick(range(8 * length, 8 * offset), code.t, i).map((s) => positionOf(code, s))
      })
      const result = codec.decode(flipped(codec.encode(data), flips))
      expect([sha256(result.data), result.counts], JSON.stringify(options)).toEqual([
        sha256(data),
        steps.map(() => code.t),
      ])
    }
  }
  for (const [key, values] of Object.entries(choices)) {
    expect(new Set(accepted.map((options) => options[key]))).toEqual(new Set(values))
  }
})

test.each([
  ['imx', { t: 8, step: 1024 }, 'polynomial must be given, with degree 14, for a step of 1024'],
  ['imx', { t: 8, step: 1024, polynomial: 0x201b }, 'polynomial must be an integer from 16384 to 32767'],
  ['imx', { t: 8, step: 1024, polynomial: 0x4001 }, 'primitive'],
  ['imx', { t: 8, spareBytes: 900, metadataBytes: 600 }, 'step must be at most 1010 for m = 13 and t = 8'],
  ['atmel', { t: 400, spareBytes: 4000 }, 'for m = 13 and t = 400'],
  ['atmel', { t: 4, mask: 'linux' }, 'mask must be a boolean'],
  ['omap', { t: 4, mask: [1] }, 'mask must be a boolean'],
  ['allwinner', { t: 16, mask: true }, 'the allwinner preset sets mask itself'],
  ['broadcomOlder', { t: 4, step: 1024 }, 'broadcomNewer has the field that 1024 needs'],
  ['broadcomNewer', { t: 4, step: 256 }, 'step must be one of 512, 1024'],
  ['qualcomm', { t: 8, pageBytes: 16_384, spareBytes: 1280 }, 'pageBytes must be at most 13312 for t = 8'],
  ['marvell', { t: 8 }, 'set step to 2048, 1024, 704 or 512'],
  ['marvell', { step: 1024 }, 'stepSpareBytes must be given for a step of 1024'],
  ['marvell', { step: 256, stepSpareBytes: 0 }, 'step must be one of'],
])('%s rejects %o', (name, options, message) => {
  expect(() => nandLayouts[name]({ ...large, ...options })).toThrow(message)
})
