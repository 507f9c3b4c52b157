import { createPacketDecoder, createPacketEncoder } from '@x/packets'
import fixtures from '../../../../packages/packets/test/fixtures/version-1.json'
import { fromHex } from './bytes.ts'
import { same } from './compare.ts'

/** The stream's number is random, and the check before it depends on it. */
const withoutStream = (packet) => [packet[0], ...packet.subarray(7)]

export function check() {
  for (const { options, datagrams, packets, lost } of fixtures.streams) {
    const encoder = createPacketEncoder(options)
    const written = [...datagrams.map(fromHex).flatMap(encoder.push), ...encoder.flush()]
    const stored = packets.map(fromHex)
    same(`a window of ${options.window}`, written.map(withoutStream), stored.map(withoutStream))
    for (const sent of [written, stored]) {
      const known = sent.filter((_, i) => !lost.includes(i)).flatMap(createPacketDecoder().push)
      same('the number of datagrams', known.length, datagrams.length)
      for (const { sequence, data } of known) same(`datagram ${sequence}`, data, fromHex(datagrams[sequence]))
    }
  }
  return createPacketDecoder().engine
}
