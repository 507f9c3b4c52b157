import { combine } from './arithmetic.ts'
import { coefficientsOf, createPacket, REPAIR_HEADER_BYTES, SOURCE_HEADER_BYTES } from './format.ts'
import { createHistory } from './history.ts'

/** Writes the packets of one stream. Nothing is checked. */
export interface StreamWriter {
  /** The number of the next datagram. */
  next: number
  /** The packet of the next datagram. */
  source(datagram: Uint8Array): Uint8Array<ArrayBuffer>
  /** A new combination of the latest datagrams, of which there must be at least one. */
  repair(): Uint8Array<ArrayBuffer>
}

function randomStream(): number {
  // React Native has no `crypto`.
  return globalThis.crypto?.getRandomValues(new Uint32Array(1))[0] ?? Math.floor(Math.random() * 2 ** 32)
}

/** Starts a stream under a random number, so that a receiver never combines its packets with those of another. */
export function createStreamWriter(window: number): StreamWriter {
  const stream = randomStream()
  const windowLimit = Math.max(2, 1 << (32 - Math.clz32(window - 1)))
  const history = createHistory(window)
  let key = 0

  const writer: StreamWriter = {
    next: 0,
    source(datagram: Uint8Array): Uint8Array<ArrayBuffer> {
      const sequence = writer.next++
      const packet = createPacket({ stream, windowLimit, sequence, count: 0, key: 0 }, datagram.length)
      packet.set(datagram, SOURCE_HEADER_BYTES)
      history.put(sequence, datagram)
      key = 0
      return packet
    },
    repair(): Uint8Array<ArrayBuffer> {
      const { next } = writer
      const count = Math.min(window, next)
      let length = 0
      for (let i = next - count; i < next; i++) length = Math.max(length, history.symbolBytes(i))
      const symbols: Uint8Array[] = []
      for (let i = next - count; i < next; i++) symbols.push(history.symbol(i, length))
      const packet = createPacket({ stream, windowLimit, sequence: next - 1, count, key: key++ }, length)
      combine(coefficientsOf(packet), symbols, packet.subarray(REPAIR_HEADER_BYTES))
      return packet
    },
  }
  return writer
}
