import { createHash } from 'node:crypto'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { guisesOf, toHex } from '#testing'
import { createPar2, createPar2To, planPar2, repairPar2, runPar2Task, verifyPar2 } from '../src/index.ts'
import { packetsOf } from './packets.ts'
import { damaged, digests, expectRepair, file } from './sets.ts'
import { slowRecovery } from './slow.ts'

const a = file('a.bin', 10_000, 1)
const b = file('b.bin', 3000, 2)

test('recovery slices follow the formula, at any exponent and memory limit', async () => {
  const upTo = (max) => fc.integer({ min: 1, max })
  await fc.assert(
    fc.asyncProperty(
      upTo(3000),
      upTo(60),
      fc.nat(65532),
      upTo(30_000),
      async (size, words, firstExponent, memoryLimit) => {
        const input = file('f', size, size)
        const options = { sliceSize: 4 * words, recoverySlices: 3, firstExponent, memoryLimit }
        const packets = (await createPar2([input], options)).files.flatMap(({ data }) => packetsOf(data))
        expect(packets.filter(({ type }) => type === 'RecvSlic').map(({ body }) => toHex(body.subarray(4)))).toEqual(
          [0, 1, 2].map((i) => toHex(slowRecovery(input.data, 4 * words, firstExponent + i))),
        )
      },
    ),
    { numRuns: 40 },
  )
})

// What par2cmdline 0.8.1 does with files of these sizes.
test.each([
  [{}, 8, [1, 2, 4, 8, 16, 32, 18]],
  [{ sliceCount: 7 }, 2000, [1]],
  [{ sliceSize: 100, recoverySlices: 22, volumes: 3 }, 100, [4, 8, 10]],
  [{ sliceSize: 1000, recoverySlices: 20, volumes: 3, volumeSizes: 'uniform' }, 1000, [7, 7, 6]],
  [{ sliceSize: 1000, recoverySlices: 40, volumeSizes: 'limited' }, 1000, [1, 2, 4, 3, 10, 10, 10]],
  [{ sliceSize: 1000, recoverySize: 30 * 1024 }, 1000, [1, 2, 4, 8, 12]],
  [{ sliceSize: 100, recoverySize: 100 * 1024, volumes: 2 }, 100, [256, 314]],
  [{ sliceSize: 1000, recoverySlices: 0 }, 1000, []],
])('plans %j as par2cmdline does', async (options, sliceSize, counts) => {
  const result = await createPar2([a, b], options)
  expect(result.sliceSize).toBe(sliceSize)
  expect(result.files.slice(1).map(({ name }) => Number(/\+(\d+)/.exec(name)[1]))).toEqual(counts)
  expect((await verifyPar2(result.files, [a, b])).ok).toBe(true)
})

test('takes every kind of source, including a reader that reuses its buffer', async () => {
  const expected = digests((await createPar2([a], { sliceSize: 400 })).files)
  const buffer = new Uint8Array(a.data.length)
  async function read(offset, length) {
    buffer.set(a.data.subarray(offset, offset + length))
    return buffer.subarray(0, length)
  }
  const kinds = [...Object.values(guisesOf(a.data)), new Blob([a.data]), { size: a.data.length, read }]
  for (const input of [...kinds.map((data) => ({ name: a.name, data })), new File([a.data], a.name)]) {
    const { files } = await createPar2([input], { sliceSize: 400 })
    expect(digests(files)).toEqual(expected)
    const blobs = files.map(({ name, data }) => new File([data], name))
    expect((await verifyPar2(blobs, [input])).ok).toBe(true)
  }
})

test("uses a caller's hashes and workers, and gives the same bytes", async () => {
  const big = file('big', 1_200_000, 3)
  const shape = { sliceSize: 6000, recoverySlices: 120 }
  const calls = { md5: 0, worker: 0 }
  const options = {
    createMd5: () => ++calls.md5 && createHash('md5'),
    workers: [async (task) => ++calls.worker && runPar2Task(structuredClone(task))],
  }
  const { files } = await createPar2([big], { ...shape, ...options })
  expect(digests(files)).toEqual(digests((await createPar2([big], shape)).files))
  await expectRepair(files, [{ name: 'big', data: big.data.subarray(0, 500_000) }], [big], options)
  expect(calls.md5).toBeGreaterThan(200)
  expect(calls.worker).toBeGreaterThan(1)
  const failing = [() => Promise.reject(new Error('the worker died'))]
  await expect(createPar2([big], { ...shape, workers: failing })).rejects.toThrow('the worker died')
})

test('reports progress, and stops when aborted', async () => {
  const seen = []
  const { files } = await createPar2([a], { sliceSize: 400, onProgress: (progress) => seen.push(progress) })
  expect(seen.at(-1)).toEqual({ stage: 'creating', done: 10_000, total: 10_000 })
  for (const stage of ['loading', 'verifying', 'searching', 'repairing', 'checking']) {
    const controller = new AbortController()
    const onProgress = (progress) => progress.stage === stage && controller.abort(new Error(stage))
    await expect(repairPar2(files, [damaged(a, 0)], { signal: controller.signal, onProgress })).rejects.toThrow(stage)
  }
  const endless = { name: 'endless', data: { size: 2 ** 32, read: (_, length) => new Uint8Array(length) } }
  await expect(createPar2([endless], { signal: AbortSignal.timeout(20), recoverySlices: 1 })).rejects.toThrow('timeout')
})

test('fails if a file changes between passes, or a reader returns too little', async () => {
  let reads = 0
  const changing = { size: 1000, read: (_, length) => new Uint8Array(length).fill(reads++) }
  const options = { sliceSize: 500, memoryLimit: 1 }
  await expect(createPar2([{ name: 'f', data: changing }], options)).rejects.toThrow(
    'f changed while it was being read',
  )
  const short = { size: 1000, read: () => new Uint8Array(3) }
  await expect(createPar2([{ name: 'f', data: short }])).rejects.toThrow('reading 1000 bytes at 0 of f gave 3')
})

test('names a slice size that fits when there would be too many slices', async () => {
  const big = file('big', 300_000, 1)
  await expect(createPar2([big], { sliceSize: 8 })).rejects.toThrow('sliceSize must be at least 12 for these files')
})

test('says which empty files it left out', async () => {
  const empty = file('empty', 0, 1)
  expect((await createPar2([empty, b])).skipped).toEqual(['empty'])
  await expect(createPar2([empty])).rejects.toThrow('nothing to protect')
})

test.each([
  [{ sliceSize: 1001 }, 'a multiple of 4'],
  [{ sliceSize: 100, sliceCount: 5 }, 'cannot be used together'],
  [{ redundancy: 5, recoverySlices: 5 }, 'cannot be used together'],
  [{ sliceCount: 1 }, 'at least 2, one for each file'],
  [{ redundancy: Number.NaN }, 'a percentage'],
  [{ recoverySlices: 4, volumes: 4, volumeSizes: 'doubling' }, 'at most 3 for 4 recovery slices'],
  [{ recoverySlices: 4, volumes: 5 }, 'at most 4 for 4 recovery slices'],
  [{ recoverySlices: 4, firstExponent: 65532 }, 'firstExponent'],
  [{ blockSize: 400 }, 'use sliceSize'],
  [{ memoryLimit: 0 }, 'memoryLimit'],
  [10, 'an object of named options'],
])('rejects the options %j', async (options, message) => {
  await expect(createPar2([a, b], options)).rejects.toThrow(message)
})

test('rejects files that are not named, and names that could not be read back', async () => {
  await expect(createPar2([a.data])).rejects.toThrow('files[0] must be a File or { name, data }')
  await expect(createPar2([{ name: 'a', data: 'text' }])).rejects.toThrow('files[0].data must be')
  await expect(createPar2([a, a])).rejects.toThrow('two files have the name')
  await expect(createPar2To([a], () => ({}))).rejects.toThrow('must be a function')
  for (const name of ['', '/a', '../a', './a', 'a//b', 'c:a', 'a\0', '\ud800']) {
    await expect(createPar2([{ ...a, name }])).rejects.toThrow("a file's name must be")
  }
})

test('planPar2 gives the slices and the volumes that createPar2 then makes', async () => {
  const inputs = [file('a', 5000, 1)]
  const options = { sliceSize: 100, redundancy: 20, volumes: 3 }
  const { sliceCount, volumes } = await planPar2(inputs, options)
  expect([sliceCount, volumes.map(({ count }) => count)]).toEqual([50, [0, 2, 4, 4]])
  expect((await createPar2(inputs, options)).files.map(({ name }) => name)).toEqual(volumes.map(({ name }) => name))
  await expect(planPar2(inputs, { sliceSize: 6 })).rejects.toThrow(/multiple of 4/)
})
