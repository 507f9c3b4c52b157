import { combine } from './arithmetic.ts'
import { createDeliveryLog } from './delivery-log.ts'
import { createEquations } from './elimination.ts'
import { coefficientsOf, type Header, LENGTH_BYTES, REPAIR_HEADER_BYTES, SOURCE_HEADER_BYTES } from './format.ts'
import { createHistory, datagramIn } from './history.ts'
import type { Datagram, PacketStats } from './results.ts'

/** Reads the packets of one stream. */
export interface StreamReader {
  /** Returns the datagrams that a packet makes known. Does not check that `header` is the packet's. */
  push(header: Header, packet: Uint8Array): Datagram[]
  /** Counts the datagrams that are still missing as lost. */
  giveUp(): void
}

/** A datagram can be recovered after it has left the sender's window, through equations that it shares with later ones. */
const WINDOWS_KEPT = 4
/** Leaves room for reordering where the window is small. */
const MIN_SPAN = 64

/** A reader for the stream that `first` belongs to. It changes `stats` as it goes. */
export function createStreamReader(first: Header, stats: PacketStats): StreamReader {
  const span = Math.max(MIN_SPAN, WINDOWS_KEPT * first.windowLimit)
  const history = createHistory(span)
  const equations = createEquations(span)
  const markDelivered = createDeliveryLog()
  const joined = first.sequence < first.windowLimit ? 0 : first.sequence
  /** One more than the latest sequence number. The span ends here. */
  let end = 0
  /** The missing datagrams from `joined` up to this one have been counted as lost. */
  let counted = joined

  function countLostBefore(sequence: number): void {
    for (; counted < Math.min(sequence, end); counted++) if (!history.has(counted)) stats.lost++
    // An outage of any length takes one step.
    stats.lost += Math.max(0, sequence - counted)
    counted = Math.max(counted, sequence)
  }

  function slideTo(newEnd: number): void {
    countLostBefore(newEnd - span)
    equations.slideTo(Math.max(0, newEnd - span))
    end = newEnd
  }

  function deliver(sequence: number, data: Uint8Array, recovered: boolean): Datagram[] {
    if (!markDelivered(sequence)) return []
    if (sequence >= end - span) history.put(sequence, data)
    if (sequence >= joined && sequence < counted) stats.lost--
    if (recovered) stats.recovered++
    else stats.received++
    return [{ sequence, data: new Uint8Array(data), recovered }]
  }

  function rejectContradiction(): Datagram[] {
    stats.malformed++
    return []
  }

  function solveWith(row: Uint8Array): Datagram[] {
    const known: Datagram[] = []
    for (const { sequence, symbol } of equations.add(row)) {
      const data = datagramIn(symbol)
      known.push(...(data ? deliver(sequence, data, true) : rejectContradiction()))
    }
    return known
  }

  function readSource({ sequence }: Header, packet: Uint8Array): Datagram[] {
    const data = packet.subarray(SOURCE_HEADER_BYTES)
    const known = deliver(sequence, data, false)
    if (!known.length || sequence < end - span || !equations.mention(sequence)) return known
    // It was overtaken by a repair packet, and is now an equation with one term.
    const row = new Uint8Array(span + LENGTH_BYTES + data.length)
    row[sequence % span] = 1
    row.set(history.symbol(sequence, LENGTH_BYTES + data.length), span)
    return known.concat(solveWith(row))
  }

  function readRepair({ sequence, count }: Header, packet: Uint8Array): Datagram[] {
    const oldest = sequence + 1 - count
    let firstMissing = oldest
    while (firstMissing <= sequence && history.has(firstMissing)) firstMissing++
    if (oldest < end - span || firstMissing > sequence) return []

    // Subtracting the known datagrams leaves an equation in the missing ones.
    const sum = packet.subarray(REPAIR_HEADER_BYTES)
    const coefficients = coefficientsOf(packet)
    const row = new Uint8Array(span + sum.length)
    const terms = [sum]
    const factors = new Uint8Array(count).fill(1)
    for (let i = oldest; i <= sequence; i++) {
      if (history.has(i)) {
        if (history.symbolBytes(i) > sum.length) return rejectContradiction()
        factors[terms.length] = coefficients[i - oldest]
        terms.push(history.symbol(i, sum.length))
      } else row[i % span] = coefficients[i - oldest]
    }
    combine(factors, terms, row.subarray(span))
    return solveWith(row)
  }

  return {
    push(header: Header, packet: Uint8Array): Datagram[] {
      if (header.sequence >= end) slideTo(header.sequence + 1)
      return header.count ? readRepair(header, packet) : readSource(header, packet)
    },
    giveUp: (): void => countLostBefore(end),
  }
}
