// Options that only steer a call must not change what it gives, alone or together, whatever kind its inputs are.
import { createHash } from 'node:crypto'
import { crc32 } from '@x/support/crc32'
import { describe, expect, test } from 'vitest'
import { createPar2, createPar2To, readPar2, repairPar2, repairPar2To, runPar2Task, verifyPar2 } from '../src/index.ts'
import { damaged, digests, file, onDisk } from './sets.ts'

const originals = [file('a', 1_300_001, 1), file('b/c', 70_000, 2), file('d', 99, 3)]
const found = [damaged(originals[0], 5, 1_200_000), { name: 'moved', data: originals[1].data.subarray(7) }]
const SHAPE = { sliceSize: 16_384, recoverySlices: 9 }
const { files: par2 } = await createPar2(originals, SHAPE)

const STEERING = {
  signal: new AbortController().signal,
  onProgress: () => {},
  memoryLimit: 50_000,
  createMd5: () => createHash('md5'),
  crc32,
  workers: [async (task) => runPar2Task(task)],
  names: 'posix',
}

async function expectSameAsDefault(call, more = {}) {
  const options = { ...STEERING, ...more }
  const expected = await call({})
  for (const [name, value] of Object.entries(options)) expect(await call({ [name]: value }), name).toEqual(expected)
  expect(await call(options), 'all together').toEqual(expected)
  return expected
}

/** Calls `use` with an `open` that writes to arrays, and only after a wait. */
async function withSlowOutputs(use) {
  const outputs = []
  const result = await use(async ({ name, size }) => {
    const data = new Uint8Array(size)
    outputs.push({ name, data })
    return {
      write: (offset, bytes) => new Promise(setImmediate).then(() => data.set(bytes, offset)),
      read: (offset, length) => data.subarray(offset, offset + length),
    }
  })
  return { result, written: digests(outputs) }
}

describe.each([
  ['arrays', (input) => input],
  ['Files', ({ name, data }) => new File([data], name)],
  ['readers', (input) => onDisk(input)],
])('on %s', (_, open) => {
  const [files, volumes, left] = [originals, par2, found].map((inputs) => inputs.map(open))

  test('createPar2 and createPar2To', async () => {
    const defaults = { name: 'a', compact: false, firstExponent: 0, volumes: 4, volumeSizes: 'doubling' }
    async function call(options) {
      const result = await createPar2(files, { ...SHAPE, ...options })
      return { ...result, files: digests(result.files) }
    }
    expect((await expectSameAsDefault(call, defaults)).files).toEqual(digests(par2))
    const callTo = (options) => withSlowOutputs((to) => createPar2To(files, to, { ...SHAPE, ...options }))
    expect((await expectSameAsDefault(callTo)).written).toEqual(digests(par2))
  })

  test('readPar2', async () => {
    expect(await expectSameAsDefault((options) => readPar2(volumes, options))).toMatchObject({ ok: true, ...SHAPE })
  })

  test('verifyPar2', async () => {
    const report = await expectSameAsDefault((options) => verifyPar2(volumes, left, options), { unwritable: [] })
    expect(report).toMatchObject({ reason: 'damaged', lostSlices: 4 })
  })

  test('repairPar2 and repairPar2To', async () => {
    async function call(options) {
      const result = await repairPar2(volumes, left, options)
      return { ...result, repaired: digests(result.repaired) }
    }
    expect((await expectSameAsDefault(call, { unwritable: [] })).repaired).toEqual(digests(originals))
    const callTo = (options) => withSlowOutputs((to) => repairPar2To(volumes, left, to, options))
    expect((await expectSameAsDefault(callTo, { unwritable: [] })).written).toEqual(digests(originals))
  })
})

test('a set is by default one of 2,000 slices and 5 percent, and so is one that is made again from it', async () => {
  const made = async (options) => digests((await createPar2(originals, options)).files)
  const { files } = await createPar2(originals)
  for (const options of [{ sliceCount: 2000 }, { redundancy: 5 }, { set: await readPar2(files) }]) {
    expect(await made(options)).toEqual(digests(files))
  }
})
