import { activeEngine, type Engine } from '@x/galois'
import { checkBytes } from '@x/guards'
import { remember } from '@x/support/cache'
import { type Header, readHeader } from './format.ts'
import type { Datagram, PacketStats } from './results.ts'
import { createStreamReader, type StreamReader } from './stream-reader.ts'

/** The receiver's side of a stream. */
export interface PacketDecoder {
  readonly engine: Engine
  /** A new copy of the counts. */
  readonly stats: PacketStats
  /**
   * The random number of the encoder that wrote the latest well-formed packet, and so all that its `push` returned. It
   * changes when the sender restarts, and sequence numbers then start from 0 again.
   */
  readonly stream: number | undefined
  /**
   * Returns the datagrams that are known now and were not before: the packet's own, if it has one, and then any that
   * could be recovered. It does not change `packet` or keep a reference to it. A malformed packet is counted and
   * dropped, but damage after the header is not detected. Throws only if `packet` is not a `Uint8Array`.
   */
  push(packet: Uint8Array): Datagram[]
}

/** Packets from before a restart may still be on their way, so earlier streams are remembered too. */
const MAX_STREAMS = 4

/**
 * Creates the receiver for one sender's `createPacketEncoder`. It needs no options, because the packets describe
 * themselves. It does not put datagrams in order, and it trusts the link to check and authenticate packets.
 * @example
 * ```ts
 * import { createPacketDecoder, createPacketEncoder } from '@x/packets'
 *
 * const [_lost, repair] = createPacketEncoder({ redundancy: 1 }).push(Uint8Array.of(7, 8))
 * createPacketDecoder().push(repair) // => [{ sequence: 0, data: [7, 8], recovered: true }]
 * ```
 */
export function createPacketDecoder(): PacketDecoder {
  const stats: PacketStats = { received: 0, recovered: 0, lost: 0, malformed: 0 }
  const readers = new Map<string, StreamReader>()
  let latest: Header | undefined
  let reader: StreamReader | undefined

  function readerOf(header: Header): StreamReader {
    if (reader && header.stream === latest?.stream && header.windowLimit === latest.windowLimit) return reader
    function startReader(): StreamReader {
      for (const earlier of readers.values()) earlier.giveUp()
      return createStreamReader(header, stats)
    }
    latest = header
    reader = remember(readers, MAX_STREAMS, `${header.stream} ${header.windowLimit}`, startReader)
    return reader
  }

  return {
    engine: activeEngine(),
    get stats(): PacketStats {
      return { ...stats }
    },
    get stream(): number | undefined {
      return latest?.stream
    },
    push(packet: Uint8Array): Datagram[] {
      checkBytes('packet', packet)
      const header = readHeader(packet)
      if (header) return readerOf(header).push(header, packet)
      stats.malformed++
      return []
    },
  }
}
