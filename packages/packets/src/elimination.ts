// Gauss-Jordan elimination over GF(256), one equation at a time, on the missing datagrams of a sliding span. A row's
// pivot is its oldest datagram: the row has a 1 there, and every other row a 0. So when a datagram leaves the span, only
// one row can mention it, and dropping that row loses nothing about the others.
import { addMultipleInPlace, divideInPlace, padded } from './arithmetic.ts'

/** One equation. */
interface Row {
  pivot: number
  /** The coefficient of each datagram, at its sequence number modulo the span, and then the sum of their symbols. */
  bytes: Uint8Array
}

/** A datagram that the equations determine. */
export interface Solution {
  sequence: number
  symbol: Uint8Array
}

/** What is known about the missing datagrams. Nothing is checked. */
export interface Equations {
  /** Forgets the datagrams before `sequence`, which becomes the start of the span. */
  slideTo(sequence: number): void
  /** Whether any equation involves this datagram. */
  mention(sequence: number): boolean
  /** Takes over the `bytes` of a new row. Returns the datagrams that are now determined, oldest first, and forgets them. */
  add(bytes: Uint8Array): Solution[]
}

/** No equations yet, about `span` consecutive datagrams. */
export function createEquations(span: number): Equations {
  let rows: Row[] = []
  let start = 0

  /** The first datagram from `sequence` on that a row involves, or −1. */
  function nextIn({ bytes }: Row, sequence: number): number {
    for (let i = sequence, at = sequence % span; i < start + span; i++, at = at + 1 < span ? at + 1 : 0) {
      if (bytes[at]) return i
    }
    return -1
  }

  function eliminate(target: Row, source: Row): void {
    const factor = target.bytes[source.pivot % span]
    if (!factor) return
    target.bytes = padded(target.bytes, source.bytes.length)
    addMultipleInPlace(target.bytes, source.bytes, factor)
  }

  return {
    slideTo(sequence: number): void {
      start = sequence
      while (rows.length && rows[0].pivot < start) rows.shift()
    },
    mention: (sequence: number): boolean => rows.some(({ bytes }) => bytes[sequence % span]),
    add(bytes: Uint8Array): Solution[] {
      const row = { pivot: -1, bytes }
      for (const other of rows) eliminate(row, other)
      row.pivot = nextIn(row, start)
      if (row.pivot < 0) return []
      divideInPlace(row.bytes, row.bytes[row.pivot % span])
      for (const other of rows) eliminate(other, row)
      const all = [...rows, row].sort((a, b) => a.pivot - b.pivot)
      const solutions: Solution[] = []
      rows = []
      for (const each of all) {
        if (nextIn(each, each.pivot + 1) < 0)
          solutions.push({ sequence: each.pivot, symbol: each.bytes.subarray(span) })
        else rows.push(each)
      }
      return solutions
    },
  }
}
