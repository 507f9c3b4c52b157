import { createHash } from 'node:crypto'
import { crc32 } from 'node:zlib'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectedEngine, seededBytes, toHex } from '#testing'
import { sliceHashing } from '../src/hashes/slices.ts'
import { createPar2, readPar2, runPar2Task } from '../src/index.ts'
import { startJob } from '../src/job.ts'
import { withCrew } from '../src/threads/crew.ts'
import { count, TAKEN } from '../src/threads/task.ts'
import { md5 } from './packets.ts'
import { digests, expectRepair, file, join } from './sets.ts'

const big = file('big', 3_000_000, 3)
const shape = { sliceSize: 2500, recoverySlices: 300 }

/** A worker that starts after this many turns of the microtask queue, and notes the kinds of work that it gets. */
function worker(kinds, delay) {
  let isBusy = false
  return async (task) => {
    expect(isBusy).toBe(false)
    isBusy = true
    for (let i = 0; i < delay; i++) await undefined
    kinds.add(task.work.kind)
    runPar2Task(structuredClone(task))
    isBusy = false
  }
}

test("slices have Node's MD5 and CRC-32, in one range or several", async () => {
  const sizes = fc
    .oneof(fc.integer({ min: 1, max: 200 }), fc.integer({ min: 1, max: 70_000 }))
    .map((words) => 4 * words)
  const cases = [sizes, fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 3 }), fc.boolean()]
  await fc.assert(
    fc.asyncProperty(...cases, async (sliceSize, slices, passes, isNative) => {
      const job = startJob(isNative ? { createMd5: () => createHash('md5'), crc32 } : {}, '')
      const data = Array.from({ length: slices }, (_, i) => seededBytes(sliceSize, i + 1))
      const checksums = seededBytes(20 * slices, 1)
      const step = 64 * Math.ceil(sliceSize / passes / 64)
      for (let offset = 0; offset < sliceSize; offset += step) {
        const bytes = Buffer.concat(data.map((slice) => slice.subarray(offset, offset + step)))
        await withCrew(job, (crew) => {
          crew.start(sliceHashing({ slices: { bytes, width: bytes.length / slices }, offset, sliceSize, checksums }))
          return crew.finish()
        })
      }
      const expected = data.flatMap((slice) => [md5(slice), new Uint8Array(Uint32Array.of(crc32(slice)).buffer)])
      expect(toHex(checksums)).toBe(toHex(join(...expected)))
    }),
    { numRuns: 40 },
  )
})

test('workers share the transforms and the checksums, one task at a time', async () => {
  const kinds = new Set()
  const workers = [worker(kinds, 0), worker(kinds, 20)]
  const { files } = await createPar2([big], { ...shape, workers })
  expect([...kinds].sort()).toEqual(['hankel', 'hashes'])
  expect(digests(files)).toEqual(digests((await createPar2([big], shape)).files))
  await expectRepair(files, [{ name: 'big', data: big.data.slice().fill(0, 100_000, 800_000) }], [big], { workers })
})

test("files have Node's MD5, whether a batch holds all of one or a part", async () => {
  const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 130 }), fc.integer({ min: 1, max: 300_000 })), {
    minLength: 1,
    maxLength: 11,
  })
  await fc.assert(
    fc.asyncProperty(sizes, fc.constantFrom(2 ** 28, 400_000, 5000), async (sizes, memoryLimit) => {
      const inputs = sizes.map((size, i) => file(`${10 + i}`, size, i + 1))
      const options = { sliceSize: 4000, recoverySlices: 1, memoryLimit, workers: [worker(new Set(), 3)] }
      const set = await readPar2((await createPar2(inputs, options)).files)
      expect(set.files.map((each) => each.md5)).toEqual(inputs.map(({ data }) => toHex(md5(data))))
    }),
    { numRuns: 25 },
  )
})

test('workers share the MD5s of several files, on the engine that has lanes', async () => {
  const kinds = new Set()
  const inputs = [1, 2, 3].map((seed) => file(`${seed}`, 1_000_000, seed))
  await createPar2(inputs, { ...shape, workers: [worker(kinds, 0)] })
  expect(kinds.has('whole')).toBe(expectedEngine === 'simd')
})

test('fails if a worker resolves with a piece unfinished', async () => {
  const workers = [async (task) => count(task, TAKEN, 1)]
  await expect(createPar2([big], { ...shape, workers })).rejects.toThrow('resolved before')
})

test('a call that has failed leaves no work for its workers', async () => {
  const controller = new AbortController()
  const replies = []
  const workers = [() => new Promise((resolve) => replies.push(resolve))]
  const onProgress = ({ done }) => done && controller.abort(new Error('stop'))
  const call = createPar2([big], { ...shape, workers, signal: controller.signal, onProgress })
  await expect(call).rejects.toThrow('stop')
  replies[0]()
  await new Promise((resolve) => setTimeout(resolve))
  expect(replies).toHaveLength(1)
})
