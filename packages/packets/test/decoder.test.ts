import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { guisesOf, seededBytes, sha256, toHex } from '#testing'
import { createPacketDecoder, createPacketEncoder, MAX_DATAGRAM_BYTES } from '../src/index.ts'
import { slowDecoder, slowPacket, slowRepair, slowSource } from './slow.ts'
import { datagramsOf, isRepair, packetsOf, sequenceOf, streamOf } from './streams.ts'

const SENDER = { stream: 7, window: 32 }
const ascending = (numbers) => [...numbers].sort((a, b) => a - b)
const sequencesIn = (known) => ascending(known.map(({ sequence }) => sequence))
const without = (packets, isLost) => packets.filter((packet) => isRepair(packet) || !isLost(sequenceOf(packet)))

/** Pushes the packets, asserts that each datagram is right and comes once, and returns them. */
function receive(decoder, packets, datagrams) {
  const known = packets.flatMap(decoder.push)
  expect(known.filter(({ sequence, data }) => Buffer.compare(data, datagrams[sequence]))).toEqual([])
  expect(new Set(sequencesIn(known)).size).toBe(known.length)
  return known
}

describe('a lossy link', () => {
  test('in any order and with duplicates, each datagram comes with the first packet that determines it', () => {
    const options = fc.record({ window: fc.integer({ min: 1, max: 20 }), redundancy: fc.constantFrom(0.25, 0.7, 2) })
    const datagrams = datagramsOf(30)
    fc.assert(
      fc.property(options, fc.array(fc.nat(999), { minLength: 50, maxLength: 70 }), (given, picks) => {
        const packets = packetsOf(datagrams, given)
        const [decoder, determinedWith] = [createPacketDecoder(), slowDecoder(datagrams.length)]
        const known = []
        for (const packet of picks.map((pick) => packets[pick % packets.length])) {
          for (const { sequence, data, recovered } of decoder.push(packet)) {
            expect(toHex(data)).toBe(toHex(datagrams[sequence]))
            expect(recovered).toBe(isRepair(packet) || sequenceOf(packet) !== sequence)
            known.push(sequence)
          }
          expect(ascending(known)).toEqual(ascending(determinedWith(packet)))
        }
      }),
      { numRuns: 60 },
    )
  })

  test('over many windows, all that arrive are delivered, and the counts add up', () => {
    const link = fc.record({
      window: fc.constantFrom(1, 5, 32, 100),
      lossPercent: fc.nat(60),
      jitter: fc.constantFrom(0, 10, 300, 5000),
      seed: fc.integer({ min: 1 }),
    })
    const datagrams = datagramsOf(1000)
    fc.assert(
      fc.property(link, ({ window, lossPercent, jitter, seed }) => {
        const [first, ...others] = packetsOf(datagrams, { window, redundancy: 0.4 })
        const dice = seededBytes(2 * others.length, seed)
        const delayed = others
          .map((packet, i) => ({ packet, time: i + (dice[2 * i] / 256) * jitter }))
          .filter((_, i) => dice[2 * i + 1] >= 2.56 * lossPercent)
          .sort((a, b) => a.time - b.time)
        const arrived = [first, ...delayed.map(({ packet }) => packet)]
        const decoder = createPacketDecoder()
        const known = receive(decoder, [...arrived, ...arrived], datagrams)
        const delivered = new Set(sequencesIn(known))
        expect(arrived.filter((packet) => !isRepair(packet) && !delivered.has(sequenceOf(packet)))).toEqual([])
        // A restart gives up all that are missing.
        decoder.push(slowSource(SENDER, 0, []))
        const recovered = known.filter((datagram) => datagram.recovered).length
        const lost = Math.max(...arrived.map(sequenceOf)) + 1 - known.length
        expect(decoder.stats).toEqual({ received: known.length - recovered + 1, recovered, lost, malformed: 0 })
      }),
      { numRuns: 30 },
    )
  })

  test('a window of 256 recovers a burst of 60', () => {
    const datagrams = datagramsOf(700)
    const arrived = without(packetsOf(datagrams, { window: 256 }), (sequence) => sequence >= 300 && sequence < 360)
    expect(receive(createPacketDecoder(), arrived, datagrams)).toHaveLength(700)
  })

  test('recovers the shortest and the longest datagram, and keeps no reference to any array', () => {
    const datagrams = [0, MAX_DATAGRAM_BYTES, 1, MAX_DATAGRAM_BYTES, 3].map((length) => seededBytes(length, 5))
    for (const guise of ['buffer', 'unaligned', 'otherRealm']) {
      const [encoder, decoder] = [createPacketEncoder({ redundancy: 1 }), createPacketDecoder()]
      const hashes = []
      for (const datagram of datagrams.map((bytes) => guisesOf(bytes)[guise])) {
        const packets = encoder.push(datagram)
        for (const packet of without(packets, (sequence) => sequence !== 1).map((bytes) => guisesOf(bytes)[guise])) {
          for (const { data } of decoder.push(packet)) {
            hashes.push(sha256(new Uint8Array(data.buffer)))
            data.fill(9)
          }
          packet.fill(9)
        }
        for (const bytes of [datagram, ...packets]) bytes.fill(9)
      }
      expect(hashes).toEqual(datagrams.map((datagram) => sha256(datagram)))
    }
  })
})

describe('interruptions', () => {
  const datagrams = datagramsOf(1000)
  const packets = without(packetsOf(datagrams), (sequence) => sequence % 10 === 5)

  test('a late joiner gets the sender’s numbers, and does not count what it missed', () => {
    const decoder = createPacketDecoder()
    const known = receive(decoder, packets.slice(575), datagrams)
    expect(sequencesIn(known).filter((sequence) => sequence >= 500)).toHaveLength(500)
    expect(decoder.stats.lost).toBe(0)
    expect(receive(decoder, packets.slice(0, 1), datagrams)).toHaveLength(1)
    expect(decoder.stats.lost).toBe(0)
  })

  test('an outage is counted, recovery resumes, and a straggler is taken off the count', () => {
    const decoder = createPacketDecoder()
    const known = receive(decoder, [...packets.slice(0, 115), ...packets.slice(690)], datagrams)
    expect(known).toHaveLength(500)
    expect(decoder.stats).toEqual({ received: 450, recovered: 50, lost: 500, malformed: 0 })
    expect(receive(decoder, [packets[115], packets[115]], datagrams)).toHaveLength(1)
    expect(decoder.stats.lost).toBe(499)
  })

  test.for([2 ** 16, 2 ** 31, 2 ** 32, 2 ** 39])('after a jump to %i, old packets do not mix with new ones', (far) => {
    const decoder = createPacketDecoder()
    const [a, b, c, d] = datagrams.slice(1)
    const stale = slowRepair(SENDER, 1, 0, [a, b])
    const later = [slowSource(SENDER, far, c), stale, slowSource(SENDER, 0, a), slowRepair(SENDER, far + 1, 0, [c, d])]
    expect([stale, ...later].flatMap(decoder.push)).toEqual([
      { sequence: far, data: c, recovered: false },
      { sequence: 0, data: a, recovered: false },
      { sequence: far + 1, data: d, recovered: true },
    ])
  })

  test('the packets of a restarted sender may mingle with the old ones', () => {
    const others = datagramsOf(1000, 5000)
    const restarted = without(packetsOf(others), (sequence) => sequence % 10 === 6)
    const decoder = createPacketDecoder()
    expect(decoder.stream).toBeUndefined()
    for (const [i, packet] of packets.entries()) {
      receive(decoder, [packet], datagrams)
      receive(decoder, [restarted[i]], others)
    }
    expect(decoder.stream).toBe(streamOf(restarted[0]))
    expect(decoder.stats).toEqual({ received: 1800, recovered: 200, lost: 0, malformed: 0 })
  })

  test('remembers four streams and 4,096 gaps, and no more', () => {
    const isDelivered = (decoder, stream, sequence) =>
      decoder.push(slowSource({ stream, window: 32 }, sequence, [])).length === 1
    const [first, second] = [createPacketDecoder(), createPacketDecoder()]
    const again = [1, 2, 3, 4, 1, 5, 2].map((stream) => isDelivered(first, stream, 0))
    expect(again).toEqual([true, true, true, true, false, true, true])
    for (let gap = 0; gap <= 4096; gap++) isDelivered(second, 1, 2 * gap + 1)
    expect([0, 2].map((sequence) => isDelivered(second, 1, sequence))).toEqual([false, true])
  })
})

describe('malformed packets', () => {
  function expectDropped(packets, decoder = createPacketDecoder()) {
    const { stats } = decoder
    expect(packets.flatMap(decoder.push)).toEqual([])
    expect(decoder.stats).toEqual({ ...stats, malformed: stats.malformed + packets.length })
  }

  test('every cut, extension and flipped bit of a header is counted and dropped', () => {
    for (const packet of [slowSource(SENDER, 0, [1, 2, 3]), slowRepair(SENDER, 0, 0, [[1, 2, 3]])]) {
      const flip = (_, bit) => packet.map((byte, i) => (i === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte))
      expectDropped(Array.from({ length: 8 * (isRepair(packet) ? 14 : 12) }, flip))
      expectDropped([Uint8Array.of(...packet, 0), ...Array.from(packet, (_, length) => packet.subarray(0, length))])
    }
  })

  test('so is foreign traffic', () => {
    expectDropped(Array.from({ length: 5000 }, (_, i) => seededBytes(i % 100, i + 1)))
  })

  test.for([
    ['another version', slowPacket(0x24, 7, 0, [], [1])],
    ['too long a datagram', slowPacket(0x14, 7, 0, [], new Uint8Array(65_536))],
    ['no room for a length', slowPacket(0x1c, 7, 1, [1, 0], [0])],
    ['datagrams before the first', slowPacket(0x1c, 7, 0, [1, 0], [0, 0])],
    ['more datagrams than its window', slowPacket(0x1c, 7, 99, [32, 0], [0, 0])],
    ['a length beyond its end', slowRepair(SENDER, 0, 0, [[1, 2]]).fill(1, 14)],
    ['padding that is not zero', slowRepair(SENDER, 0, 0, [[1, 2]]).fill(0, 14, 16)],
  ])('so is a packet with %s', ([, packet]) => expectDropped([packet]))

  test('so is a repair that is shorter than one of its datagrams', () => {
    const decoder = createPacketDecoder()
    decoder.push(slowSource(SENDER, 0, [1, 2, 3]))
    decoder.push(slowSource(SENDER, 1, [1, 2]))
    // With the first two cut to its length, the rest would be a plausible symbol.
    const { length } = slowRepair(SENDER, 2, 0, [[1, 2]])
    const sum = slowRepair(SENDER, 2, 0, [[1, 2, 3], [1, 2], [5]]).subarray(14, length)
    expectDropped([slowPacket(0x1c, 7, 2, [2, 0], sum)], decoder)
  })

  test('a packet that claims another window is of another stream', () => {
    const decoder = createPacketDecoder()
    const datagrams = datagramsOf(200)
    decoder.push(slowSource({ stream: 7, window: 2 }, 0, []))
    const wide = { stream: 7, window: 256 }
    const sources = datagrams.map((datagram, i) => slowSource(wide, i, datagram)).slice(1)
    expect(receive(decoder, [...sources, slowRepair(wide, 199, 0, datagrams)], datagrams)).toHaveLength(200)
  })

  test('well-formed nonsense never throws, and no number is delivered twice', () => {
    const body = fc.uint8Array({ maxLength: 5, max: 2 })
    const source = fc.tuple(fc.nat(150), body).map(([sequence, data]) => slowPacket(0x13, 7, sequence, [], data))
    const repair = fc
      .tuple(fc.nat(150), fc.nat(17), body)
      .map(([n, count, sum]) => slowPacket(0x1b, 7, n, [count, 0], sum))
    fc.assert(
      fc.property(fc.array(fc.oneof(source, repair), { maxLength: 200, size: 'max' }), (packets) => {
        const decoder = createPacketDecoder()
        const sequences = sequencesIn(packets.flatMap(decoder.push))
        expect([...new Set(sequences)]).toEqual(sequences)
        expect(decoder.stats.lost).toBeGreaterThanOrEqual(0)
      }),
    )
  })
})
