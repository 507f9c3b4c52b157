import fc from 'fast-check'
import { expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { createReceiver, packetsOf } from '../../src/recipes/packets.ts'

function deliveries(packets) {
  const delivered = []
  packets.forEach(createReceiver((id, message) => delivered.push([id, sha256(message)])))
  return delivered
}

test.for([0, 1, 1200, 1201, 10_007, 240_000])('%i bytes outlive the loss of any fifth of their packets', (length) => {
  const message = seededBytes(length, 1)
  const packets = packetsOf(7, message)
  const kept = Math.ceil(0.8 * packets.length)
  fc.assert(
    fc.property(fc.shuffledSubarray(packets, { minLength: kept, maxLength: kept }), (arrived) => {
      expect(deliveries(arrived)).toEqual([[7, sha256(message)]])
    }),
    { numRuns: 10 },
  )
})

test('mingled and repeated packets deliver each message once', () => {
  const messages = [seededBytes(5000, 1), seededBytes(5000, 2)]
  const [first, second] = messages.map((message, id) => packetsOf(id, message))
  const packets = first.flatMap((packet, i) => [packet, second[i], packet])
  expect(deliveries(packets)).toEqual(messages.map((message, id) => [id, sha256(message)]))
})

test('too few packets deliver nothing, however often they come', () => {
  const packets = packetsOf(1, seededBytes(4800, 1)).slice(2)
  expect(deliveries([...packets, ...packets])).toEqual([])
})

test('malformed packets are ignored, and a socket may reuse its buffer', () => {
  const message = seededBytes(4800, 1)
  const packets = packetsOf(1, message)
  const delivered = []
  const receive = createReceiver((_, bytes) => delivered.push(sha256(bytes)))
  const buffer = Buffer.alloc(2000)
  for (const packet of [
    [],
    packets[0].slice(0, -1),
    packets[0].with(8, 200),
    new Uint8Array(99).fill(255),
    ...packets,
  ]) {
    buffer.set(packet, 3)
    receive(buffer.subarray(3, 3 + packet.length))
  }
  expect(delivered).toEqual([sha256(message)])
})

test('old messages are forgotten, and an oversized one is refused', () => {
  const [early, late] = packetsOf(0, seededBytes(2400, 1))
  const between = (count) => Array.from({ length: count }, (_, i) => packetsOf(i + 1, new Uint8Array(2400))[0])
  expect(deliveries([early, ...between(63), late])).toHaveLength(1)
  expect(deliveries([early, ...between(64), late])).toHaveLength(0)
  expect(() => packetsOf(0, new Uint8Array(240_001))).toThrow('at most 240000 bytes')
})
