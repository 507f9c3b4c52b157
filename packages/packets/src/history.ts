import { padded } from './arithmetic.ts'
import { LENGTH_BYTES, readInteger, writeInteger } from './format.ts'

/** The latest datagrams, as the symbols that repair packets combine. Nothing is checked. */
export interface History {
  /** Copies a datagram over the one that is a whole history older. */
  put(sequence: number, datagram: Uint8Array): void
  has(sequence: number): boolean
  /** The length of a datagram's symbol, without padding. */
  symbolBytes(sequence: number): number
  /** A view of a datagram's symbol, padded to `length` bytes. It holds until the next `put`. */
  symbol(sequence: number, length: number): Uint8Array
}

function symbolBytesIn(symbol: Uint8Array): number {
  return LENGTH_BYTES + readInteger(symbol, 0, LENGTH_BYTES)
}

/** Room for `size` datagrams. Each slot keeps its array, so a steady stream allocates nothing here. */
export function createHistory(size: number): History {
  const sequences = new Float64Array(size).fill(-1)
  const slots: Uint8Array[] = new Array(size).fill(new Uint8Array(0))
  return {
    put(sequence: number, datagram: Uint8Array): void {
      const at = sequence % size
      const length = LENGTH_BYTES + datagram.length
      const slot = padded(slots[at], length)
      // A slot is all zeros after its symbol.
      const stale = symbolBytesIn(slot)
      if (stale > length) slot.fill(0, length, stale)
      writeInteger(slot, 0, LENGTH_BYTES, datagram.length)
      slot.set(datagram, LENGTH_BYTES)
      slots[at] = slot
      sequences[at] = sequence
    },
    has: (sequence: number): boolean => sequences[sequence % size] === sequence,
    symbolBytes: (sequence: number): number => symbolBytesIn(slots[sequence % size]),
    symbol(sequence: number, length: number): Uint8Array {
      const at = sequence % size
      slots[at] = padded(slots[at], length)
      return slots[at].length === length ? slots[at] : slots[at].subarray(0, length)
    },
  }
}

/** A view of the datagram in a symbol, unless its length or its padding is wrong. */
export function datagramIn(symbol: Uint8Array): Uint8Array | undefined {
  const end = symbolBytesIn(symbol)
  if (end > symbol.length) return undefined
  for (let at = end; at < symbol.length; at++) if (symbol[at]) return undefined
  return symbol.subarray(LENGTH_BYTES, end)
}
