import type { Socket } from 'node:dgram'
import { createPacketDecoder, createPacketEncoder, type Datagram, MAX_OVERHEAD_BYTES } from '@x/packets'

/** Packets of 1,200 bytes cross almost any network in one piece. */
const MAX_BYTES = 1200 - MAX_OVERHEAD_BYTES
/** Longer than the usual gap between two datagrams, or each would be flushed by itself. */
const PAUSE_MS = 30

/** Returns a function that sends a datagram through a connected socket. */
export function createSender(socket: Socket): (datagram: Uint8Array) => void {
  const encoder = createPacketEncoder({ redundancy: 0.25, window: 32 })
  let pause: NodeJS.Timeout | undefined
  socket.on('close', () => clearTimeout(pause))

  function sendAll(packets: Uint8Array[]): void {
    for (const packet of packets) socket.send(packet)
  }

  return (datagram: Uint8Array): void => {
    if (datagram.length > MAX_BYTES) throw new RangeError(`A datagram holds at most ${MAX_BYTES} bytes`)
    sendAll(encoder.push(datagram))
    clearTimeout(pause)
    pause = setTimeout(() => sendAll(encoder.flush()), PAUSE_MS)
  }
}

/** Calls `deliver` once for each datagram of one sender, as soon as it arrives or is recovered. */
export function receive(socket: Socket, deliver: (datagram: Datagram) => void): void {
  const decoder = createPacketDecoder()
  socket.on('message', (packet) => {
    for (const datagram of decoder.push(packet)) deliver(datagram)
  })
}
