// Options that only steer a call must not change what it gives, alone or together, whatever kind its shares are.
import { describe, expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import * as xcodec from '../src/index.ts'
import * as zfec from '../src/zfec.ts'
import { diskOf, sourceOf } from './streams.ts'

const counts = { dataShards: 3, parityShards: 2 }
// Long enough for every output to fill several chunks.
const file = seededBytes(4_000_001, 1)
const KINDS = {
  arrays: (share) => share,
  Blobs: (share) => new Blob([share]),
  sources: diskOf,
  streams: (share) => sourceOf(share, 100_000),
}

/** A slow writable that keeps no chunk, as `reuseChunks` requires. */
function copier() {
  const copies = []
  async function write(chunk) {
    await new Promise(setImmediate)
    copies.push(chunk.slice())
  }
  return Object.assign(new WritableStream({ write }), { digest: () => sha256(...copies) })
}

async function expectSameAsDefault(call, options) {
  const expected = await call({})
  for (const [name, value] of Object.entries(options)) expect(await call({ [name]: value }), name).toEqual(expected)
  expect(await call(options), 'all together').toEqual(expected)
  return expected
}

describe.each([
  ['xcodec', xcodec, { setId: seededBytes(16, 2) }, { blockSize: 16_384 }],
  ['zfec', zfec, {}, { length: file.length }],
])('in the format %s', (_, format, identity, splitting) => {
  const shares = format.split(file, { ...counts, ...identity })
  const set = format.join(shares).set
  const streaming = { signal: new AbortController().signal, onProgress: () => {}, reuseChunks: true }
  const reading = { ...streaming, timeout: 600_000, set }

  test('splitTo', async () => {
    async function call(options) {
      const outputs = shares.map(copier)
      await format.splitTo(sourceOf(file, 70_000), outputs, { ...counts, ...identity, length: file.length, ...options })
      return outputs.map((output) => output.digest())
    }
    expect(await expectSameAsDefault(call, { ...streaming, ...splitting })).toEqual(shares.map((one) => sha256(one)))
  })

  test('join', async () => {
    function call(options) {
      const { data, ...report } = format.join(shares.slice(1), options)
      return { report, digest: sha256(data) }
    }
    expect((await expectSameAsDefault(call, { set, salvage: true })).digest).toBe(sha256(file))
  })

  describe.each(Object.entries(KINDS))('on %s', (kind, open) => {
    const given = () => [null, ...shares.slice(1).map((share) => open(share))]

    test('joinTo', async () => {
      async function call(options) {
        const output = copier()
        return { report: await format.joinTo(given(), output, options), digest: output.digest() }
      }
      expect((await expectSameAsDefault(call, { ...reading, salvage: true })).digest).toBe(sha256(file))
    })

    test('inspect', async () => {
      const report = await expectSameAsDefault((options) => format.inspect(given(), options), reading)
      expect(report).toMatchObject({ ok: true, length: file.length })
    })

    test('repairTo', async () => {
      async function call(options) {
        const output = copier()
        const report = await format.repairTo(given(), [output, null, null, null, null], options)
        return { report, digest: output.digest() }
      }
      expect((await expectSameAsDefault(call, reading)).digest).toBe(sha256(shares[0]))
    })

    test.skipIf(kind === 'streams')('joinRange', async () => {
      async function call(options) {
        const { data, ...report } = await format.joinRange(given(), { offset: 999_999, length: 3e6, ...options })
        return { report, digest: sha256(data) }
      }
      expect((await expectSameAsDefault(call, reading)).digest).toBe(sha256(file.subarray(999_999, 3_999_999)))
    })
  })
})
