import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { setImmediate, setTimeout } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { createSender, receive } from '../../src/recipes/packets.ts'

const LOOPBACK = '127.0.0.1'

async function socketTo(target) {
  const socket = createSocket('udp4').bind(0, LOOPBACK)
  await once(socket, 'listening')
  if (target) await new Promise((resolve) => socket.connect(target.address().port, LOOPBACK, resolve))
  return socket
}

/** A sender and a receiver, with a relay between them that drops the packets that `isLost` picks by their place. */
async function lossyLink(isLost) {
  const [far, relay] = [await socketTo(), await socketTo()]
  const near = await socketTo(relay)
  onTestFinished(() => [near, relay, far].map((socket) => socket.close()) && undefined)
  const [sizes, delivered] = [[], []]
  relay.on('message', (packet) => {
    if (!isLost(sizes.push(packet.length) - 1)) relay.send(packet, far.address().port, LOOPBACK)
  })
  receive(far, (datagram) => delivered.push(datagram))
  return { send: createSender(near), sizes, delivered }
}

test('500 datagrams cross a link that loses packets in pairs, and no packet exceeds 1,200 bytes', async () => {
  const { send, sizes, delivered } = await lossyLink((place) => place % 23 < 2)
  const datagrams = Array.from({ length: 500 }, (_, i) => seededBytes(i % 9 ? (i * 131) % 1184 : 1184, i + 1))
  for (const datagram of datagrams) {
    send(datagram)
    await setImmediate()
  }
  await expect.poll(() => delivered.length, { timeout: 30_000 }).toBe(500)
  const inOrder = delivered.sort((a, b) => a.sequence - b.sequence)
  expect(inOrder.map(({ data }) => sha256(data))).toEqual(datagrams.map((datagram) => sha256(datagram)))
  expect(delivered.filter(({ recovered }) => recovered).length).toBeGreaterThan(30)
  expect(Math.max(...sizes)).toBe(1200)
  expect(() => send(new Uint8Array(1185))).toThrow('at most 1184 bytes')
})

test('the last datagram before a pause is recovered', async () => {
  const { send, delivered } = await lossyLink((place) => place === 0)
  send(Uint8Array.of(7))
  await expect
    .poll(() => delivered, { timeout: 30_000 })
    .toEqual([{ sequence: 0, data: Uint8Array.of(7), recovered: true }])
})

test('nothing is sent after the socket has closed', async () => {
  const far = await socketTo()
  const near = await socketTo(far)
  let packets = 0
  far.on('message', () => packets++)
  createSender(near)(Uint8Array.of(7))
  near.close()
  await setTimeout(100)
  far.close()
  expect(packets).toBeLessThan(2)
})
