import { setTimeout as delay } from 'node:timers/promises'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { expectedEngine, seededBytes, sha256 } from '#testing'
import { createErasureCode, joinTo, split, splitTo } from '../src/index.ts'
import { collector, flipped, sourceOf } from './streams.ts'

const set = { dataShards: 2, parityShards: 1, blockSize: 64, setId: seededBytes(16, 1) }
const file = seededBytes(3000, 2)
const shares = split(file, set)
const sources = (given = shares) => given.map((share) => sourceOf(share, 100))
const never = () => new Promise(() => {})

test('runs on the expected engine', () => {
  expect(createErasureCode(set).engine).toBe(expectedEngine)
})

test('gives the bytes of split and join however the input is cut', async () => {
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 400 }), fc.nat(600), async (size, length) => {
      const bytes = file.subarray(0, length)
      const expected = split(bytes, set)
      const outputs = expected.map(() => collector())
      expect(await splitTo(sourceOf(bytes, size), outputs, set)).toEqual({ length })
      expect(outputs.map(({ state }) => [state.end, sha256(...state.chunks)])).toEqual(
        expected.map((share) => ['closed', sha256(share)]),
      )
      const output = collector()
      expect(await joinTo([sourceOf(expected[2], size), sourceOf(expected[1], 77)], output)).toMatchObject({
        ok: true,
        length,
      })
      expect([output.state.end, sha256(...output.state.chunks)]).toEqual(['closed', sha256(bytes)])
    }),
    { numRuns: 40 },
  )
})

test('can be piped from one into the other, and reports rising progress up to the length', async () => {
  const links = shares.map(() => new TransformStream())
  const output = collector()
  const [splitting, joining] = [[], []]
  await Promise.all([
    splitTo(
      sourceOf(file),
      links.map((link) => link.writable),
      { ...set, onProgress: (bytes) => splitting.push(bytes) },
    ),
    joinTo(
      links.map((link) => link.readable),
      output,
      { onProgress: (bytes) => joining.push(bytes) },
    ),
  ])
  expect(sha256(...output.state.chunks)).toBe(sha256(file))
  const expected = [...Array.from({ length: 23 }, (_, i) => 128 * (i + 1)), 3000]
  expect([splitting, joining]).toEqual([expected, expected])
})

test('stops reading while a writer is stuck, and a signal still ends it', async () => {
  const large = new Uint8Array(8 << 20)
  const options = { dataShards: 2, parityShards: 1 }
  const [input, ...shareInputs] = [large, ...split(large, options)].map((bytes) => sourceOf(bytes, 65_536))
  const stop = new AbortController()
  const outputs = [collector(), collector(never), collector()]
  const calls = Promise.allSettled([
    splitTo(input, outputs, { ...options, signal: stop.signal }),
    joinTo(shareInputs, collector(never), { signal: stop.signal }),
  ])
  await delay(1)
  expect(Math.max(input.state.read, shareInputs[0].state.read)).toBeLessThan(2 << 20)
  stop.abort('enough')
  expect((await calls).map(({ reason }) => reason)).toEqual(['enough', 'enough'])
  await delay(1)
  expect([input.state.cancelled, input.locked, outputs[0].state.end]).toEqual([true, false, 'aborted'])
})

test('a signal ends a read that never comes, and one already aborted writes nothing', async () => {
  await expect(joinTo([new ReadableStream()], collector(), { signal: AbortSignal.timeout(1) })).rejects.toThrow(
    'timeout',
  )
  const output = collector()
  await expect(joinTo(sources(), output, { signal: AbortSignal.abort('no') })).rejects.toBe('no')
  expect(output.state.chunks).toEqual([])
})

test('a failing input or output fails the split, and no share is closed', async () => {
  const error = new Error('disk')
  for (const [input, onWrite] of [[sourceOf(file, 1000, error)], [sourceOf(file), () => Promise.reject(error)]]) {
    const outputs = [collector(), collector(onWrite), collector()]
    await expect(splitTo(input, outputs, set)).rejects.toBe(error)
    await delay(1)
    expect(outputs[0].state.end).toBe('aborted')
  }
})

test('a share whose stream fails counts as cut short', async () => {
  const error = new Error('disk')
  const output = collector()
  const report = await joinTo([sourceOf(shares[0].subarray(0, 500), 100, error), ...sources().slice(1)], output)
  expect(report.shares[0]).toMatchObject({ status: 'truncated', error })
  expect(sha256(...output.state.chunks)).toBe(sha256(file))
})

test('a refusal aborts the output, which has had only right bytes', async () => {
  const output = collector()
  const inputs = sources([shares[0], flipped(shares[2], 1000)])
  expect(await joinTo(inputs, output)).toMatchObject({ ok: false, reason: 'too-damaged', stripe: 12 })
  await delay(1)
  const written = Buffer.concat(output.state.chunks)
  expect([output.state.end, inputs[0].state.cancelled, sha256(written)]).toEqual([
    'aborted',
    true,
    sha256(file.subarray(0, written.length)),
  ])
})

test('names what it refuses', async () => {
  const outputs = () => shares.map(() => collector())
  await expect(splitTo(file, outputs(), set)).rejects.toThrow(
    'readable must be an unlocked ReadableStream, got Uint8Array',
  )
  await expect(splitTo(sourceOf(file), [collector()], set)).rejects.toThrow('writables must have 3 items, got 1')
  await expect(splitTo(new Blob(['a']).stream().pipeThrough(new TextDecoderStream()), outputs(), set)).rejects.toThrow(
    'chunk must be a Uint8Array',
  )
  await expect(joinTo(sources(), null)).rejects.toThrow('writable must be an unlocked WritableStream, got null')
  await expect(joinTo(sources(), collector(), { signal: 1 })).rejects.toThrow('signal must be an AbortSignal')
})

test('a source may refill one buffer for every chunk', async () => {
  function refilling(bytes) {
    const buffer = new Uint8Array(50)
    let at = 0
    const pull = (controller) => {
      const part = bytes.subarray(at, at + buffer.length)
      at += part.length
      buffer.set(part)
      part.length ? controller.enqueue(buffer.subarray(0, part.length)) : controller.close()
    }
    return new ReadableStream({ pull }, { highWaterMark: 0 })
  }
  const outputs = shares.map(() => collector())
  await splitTo(refilling(file), outputs, set)
  expect(outputs.map(({ state }) => sha256(...state.chunks))).toEqual(shares.map((share) => sha256(share)))
  expect(await joinTo(shares.map(refilling), collector())).toMatchObject({ ok: true, damaged: [] })
})

test('null stands for a missing share', async () => {
  const output = collector()
  expect(await joinTo([null, ...sources().slice(1), undefined], output)).toMatchObject({ ok: true, damaged: [0, 3] })
  expect(sha256(...output.state.chunks)).toBe(sha256(file))
})

test('a share that stalls counts as cut short after the timeout', async () => {
  const stalled = new ReadableStream({ start: (controller) => controller.enqueue(shares[0].slice(0, 500)) })
  const output = collector()
  const given = [stalled, { size: shares[1].length, read: never }, ...sources().slice(1)]
  const report = await joinTo(given, output, { timeout: 20 })
  expect(report.shares.slice(0, 2)).toMatchObject([
    { status: 'truncated', error: { name: 'TimeoutError' } },
    { status: 'unreadable', error: { name: 'TimeoutError' } },
  ])
  expect(sha256(...output.state.chunks)).toBe(sha256(file))
})

test('a timer can abort work that never waits', async () => {
  const endless = new ReadableStream({ pull: (controller) => controller.enqueue(file) })
  const outputs = shares.map(() => new WritableStream())
  await expect(splitTo(endless, outputs, { ...set, signal: AbortSignal.timeout(5) })).rejects.toThrow('timeout')
})

test('a long damaged run does not deadlock shares that one producer feeds in step', async () => {
  const links = shares.map(() => new TransformStream())
  let passed = 0
  const wipe = new TransformStream({
    transform: (chunk, output) => output.enqueue(chunk.map((byte) => (++passed > 100 && passed < 1300 ? 0 : byte))),
  })
  const output = collector()
  const writables = links.map((link) => link.writable)
  const readables = links.map((link, i) => (i ? link.readable : link.readable.pipeThrough(wipe)))
  await Promise.all([splitTo(sourceOf(file), writables, set), joinTo(readables, output)])
  expect(sha256(...output.state.chunks)).toBe(sha256(file))
})
