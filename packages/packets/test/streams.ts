import { seededBytes } from '#testing'
import { createPacketEncoder } from '../src/index.ts'

export const isRepair = (packet) => (packet[0] & 8) > 0
export const sequenceOf = (packet) => Buffer.from(packet).readUIntBE(7, 5)
export const streamOf = (packet) => Buffer.from(packet).readUInt32BE(3)

/** Datagrams of uneven lengths, some of them empty. */
export const datagramsOf = (length, seed = 1) => Array.from({ length }, (_, i) => seededBytes((i * 7) % 23, seed + i))

/** All that a sender sends, with a flush at the end. */
export function packetsOf(datagrams, options) {
  const encoder = createPacketEncoder(options)
  return [...datagrams.flatMap((datagram) => encoder.push(datagram)), ...encoder.flush()]
}
