import fc from 'fast-check'
import { afterEach, expect, test, vi } from 'vitest'
import { expectedEngine, fromHex, toHex } from '#testing'
import { createPacketDecoder, createPacketEncoder, MAX_OVERHEAD_BYTES } from '../src/index.ts'
import { createStreamWriter } from '../src/stream-writer.ts'
import fixtures from './fixtures/version-1.json'
import { slowRepair, slowSource } from './slow.ts'
import { datagramsOf, isRepair, packetsOf, sequenceOf, streamOf } from './streams.ts'

vi.mock('../src/stream-writer.ts', { spy: true })
afterEach(() => vi.unstubAllGlobals())

const EMPTY = new Uint8Array(0)
const repairsIn = (encoder, count) => datagramsOf(count).flatMap(encoder.push).length - count

test('runs on the expected engine', () => {
  expect([createPacketEncoder().engine, createPacketDecoder().engine]).toEqual([expectedEngine, expectedEngine])
})

test.for(fixtures.streams)('writes and reads the fixture with a window of $options.window', (fixture) => {
  vi.stubGlobal('crypto', { getRandomValues: () => [fixture.stream] })
  expect(packetsOf(fixture.datagrams.map(fromHex), fixture.options).map(toHex)).toEqual(fixture.packets)
  const arrived = fixture.packets.filter((_, i) => !fixture.lost.includes(i)).map(fromHex)
  const known = arrived.flatMap(createPacketDecoder().push).sort((a, b) => a.sequence - b.sequence)
  expect(known.map(({ data }) => toHex(data))).toEqual(fixture.datagrams)
  expect(known.some(({ recovered }) => recovered)).toBe(true)
})

test('writes the packets of the specification, within the stated overhead', () => {
  const datagrams = fc.array(fc.uint8Array({ maxLength: 70, size: 'max' }), { maxLength: 40, size: 'max' })
  const windows = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 256 }))
  fc.assert(
    fc.property(datagrams, windows, fc.constantFrom(0, 0.3, 1, 2.5), (all, window, redundancy) => {
      const packets = packetsOf(all, { window, redundancy })
      let [sequence, key] = [-1, 0]
      for (const packet of packets) {
        if (!isRepair(packet)) [sequence, key] = [sequence + 1, 0]
        const sender = { stream: streamOf(packets[0]), window }
        const latest = all.slice(0, sequence + 1).slice(-window)
        const expected = isRepair(packet)
          ? slowRepair(sender, sequence, key++, latest)
          : slowSource(sender, sequence, all[sequence])
        expect(toHex(packet)).toBe(toHex(expected))
        expect(packet.length).toBeLessThanOrEqual(Math.max(...latest.map(({ length }) => length)) + MAX_OVERHEAD_BYTES)
      }
      expect(sequence).toBe(all.length - 1)
    }),
    { numRuns: 40 },
  )
})

test('sends the redundancy that it is given, which can change', () => {
  const encoder = createPacketEncoder()
  expect([encoder.redundancy, encoder.window, repairsIn(encoder, 100)]).toEqual([0.25, 32, 25])
  for (const redundancy of [0.1, 0, 1.5, 0.07]) {
    encoder.redundancy = redundancy
    expect(repairsIn(encoder, 100)).toBe(Math.round(100 * redundancy))
  }
  expect(() => Object.assign(encoder, { redundancy: -1 })).toThrow('redundancy must be from 0 to 16, got -1')
  expect(encoder.redundancy).toBe(0.07)
})

test.for([
  [0, 0.25, 32, 0],
  [1, 0.25, 32, 1],
  [10, 0.25, 32, 2],
  [100, 0.25, 32, 4],
  [100, 0, 32, 0],
  [40, 16, 256, 240],
])('after %i datagrams at %f in a window of %i, flush sends %i packets, once', ([count, redundancy, window, sent]) => {
  const encoder = createPacketEncoder({ redundancy, window })
  repairsIn(encoder, count)
  expect(new Set(encoder.flush().map(toHex)).size).toBe(sent)
  expect(encoder.flush()).toEqual([])
})

test('each encoder has a stream of its own, even without crypto', () => {
  const streams = () => new Set(Array.from({ length: 5 }, () => streamOf(createPacketEncoder().push(EMPTY)[0])))
  expect(streams().size).toBe(5)
  vi.stubGlobal('crypto', undefined)
  expect(streams().size).toBe(5)
})

test('when the counter wraps, the last datagram is protected and a new stream starts', () => {
  const encoder = createPacketEncoder({ window: 1 })
  vi.mocked(createStreamWriter).mock.results.at(-1).value.next = 2 ** 40 - 1
  const [last, repair] = encoder.push(Uint8Array.of(1))
  const [first] = encoder.push(Uint8Array.of(2))
  expect(sequenceOf(last)).toBe(2 ** 40 - 1)
  expect(streamOf(first)).not.toBe(streamOf(last))
  expect([repair, first].flatMap(createPacketDecoder().push)).toEqual([
    { sequence: 2 ** 40 - 1, data: Uint8Array.of(1), recovered: true },
    { sequence: 0, data: Uint8Array.of(2), recovered: false },
  ])
})

test.for([
  [() => createPacketEncoder(0.25), TypeError, 'createPacketEncoder({ redundancy, window })'],
  [() => createPacketEncoder({ dataShards: 16 }), TypeError, 'use window'],
  [() => createPacketEncoder({ redundancy: 25 }), RangeError, 'for 25%, write 0.25'],
  [() => createPacketEncoder({ redundancy: Number.NaN }), RangeError, 'redundancy must be from 0 to 16'],
  [() => createPacketEncoder({ redundancy: '0.5' }), TypeError, 'redundancy must be a number'],
  [() => createPacketEncoder({ window: 257 }), RangeError, 'window must be an integer from 1 to 256'],
  [() => createPacketEncoder().push('text'), TypeError, 'datagram must be a Uint8Array'],
  [() => createPacketEncoder().push(new Uint8Array(65_536)), RangeError, 'datagram must have from 0 to 65535 bytes'],
  [() => createPacketDecoder().push(new ArrayBuffer(20)), TypeError, 'packet must be a Uint8Array'],
])('mistake %# is named', ([call, kind, message]) => {
  expect(call).toThrow(kind)
  expect(call).toThrow(message)
})
