import { activeEngine, type Engine } from '@x/galois'
import { checkBytes, checkInteger, checkLength, checkOptions, checkType, rejectArgument } from '@x/guards'
import { MAX_DATAGRAM_BYTES, MAX_WINDOW, SEQUENCE_LIMIT } from './format.ts'
import { createStreamWriter } from './stream-writer.ts'

/** How much protection to send. */
export interface PacketEncoderOptions {
  /** Repair packets for each datagram, from 0 to 16. Default: 0.25, which is one after every four datagrams. */
  redundancy?: number
  /** How many of the latest datagrams a repair packet combines, from 1 to 256. Default: 32. */
  window?: number
}

/** The sender's side of a stream. It returns packets, and leaves sending them and all timers to you. */
export interface PacketEncoder {
  readonly engine: Engine
  readonly window: number
  /** Repair packets for each datagram. Assign to it at any time; an invalid value throws. */
  redundancy: number
  /**
   * Returns the packets to send now: the datagram's own, and then any repair packets that are due. The datagram is
   * copied. Throws a `RangeError` if it has more than 65,535 bytes, and does not check that it fits your link.
   */
  push(datagram: Uint8Array): Uint8Array<ArrayBuffer>[]
  /**
   * Returns repair packets for the latest datagrams, which would otherwise wait for later ones. Call it when the stream
   * pauses. For n datagrams since the last call, up to a window, it returns n · `redundancy` / 2 packets, rounded up,
   * and at most 240.
   */
  flush(): Uint8Array<ArrayBuffer>[]
}

const MAX_REDUNDANCY = 16
/** The repair packets that follow one datagram must differ in their key, which is one byte. */
const MAX_FLUSHED = 256 - MAX_REDUNDANCY
/** Ten times 0.1 falls short of 1 in floating point. */
const ROUNDING = 1e-9

function readRedundancy(value: number): number {
  checkType('redundancy', value, 'number')
  if (value >= 0 && value <= MAX_REDUNDANCY) return value
  rejectArgument(RangeError, 'redundancy', `from 0 to ${MAX_REDUNDANCY}`, value, 'for 25%, write 0.25')
}

/**
 * Creates the sender of a stream of datagrams, with repair packets from which `createPacketDecoder` recovers lost ones.
 * Each encoder is a new stream, whose datagrams are numbered from 0.
 * @param options The `redundancy` and the `window`.
 * @throws `TypeError` or `RangeError` for an invalid option.
 * @example
 * ```ts
 * import { createPacketEncoder } from '@x/packets'
 *
 * const encoder = createPacketEncoder({ redundancy: 0.5, window: 32 })
 * encoder.push(new Uint8Array(100)).map((packet) => packet.length) // => [112]
 * encoder.push(new Uint8Array(50)).map((packet) => packet.length) // => [62, 116]
 * ```
 */
export function createPacketEncoder(options: PacketEncoderOptions = {}): PacketEncoder {
  checkOptions(options, 'createPacketEncoder({ redundancy, window })', {
    dataShards: 'window',
    parityShards: 'redundancy',
    windowSize: 'window',
  })
  const { redundancy: initialRedundancy = 0.25, window = 32 } = options
  checkInteger('window', window, 1, MAX_WINDOW)
  let redundancy = readRedundancy(initialRedundancy)
  let writer = createStreamWriter(window)
  /** The repair packets that are due, with their fraction. */
  let owed = 0
  let unflushed = 0

  function flush(): Uint8Array<ArrayBuffer>[] {
    // On average, the datagrams in the window have had half of the repair packets that a steady stream would give them.
    const length = Math.ceil((Math.min(unflushed, window) * redundancy) / 2)
    owed = unflushed = 0
    return Array.from({ length: Math.min(length, MAX_FLUSHED) }, writer.repair)
  }

  return {
    engine: activeEngine(),
    window,
    get redundancy(): number {
      return redundancy
    },
    set redundancy(value: number) {
      redundancy = readRedundancy(value)
    },
    push(datagram: Uint8Array): Uint8Array<ArrayBuffer>[] {
      checkBytes('datagram', datagram)
      checkLength('datagram', datagram, 0, MAX_DATAGRAM_BYTES)
      const packets = [writer.source(datagram)]
      unflushed++
      for (owed += redundancy; owed > 1 - ROUNDING; owed--) packets.push(writer.repair())
      // A stream never uses a number twice.
      if (writer.next === SEQUENCE_LIMIT) {
        packets.push(...flush())
        writer = createStreamWriter(window)
      }
      return packets
    },
    flush,
  }
}
