/** Beyond this many runs of missing datagrams, the oldest run is forgotten and counts as delivered. */
const MAX_GAPS = 4096

/**
 * Returns a function that marks a sequence number as delivered, and says whether it was new. It keeps the gaps rather
 * than the numbers, so that it can tell a very late datagram from a duplicate in bounded memory.
 */
export function createDeliveryLog(): (sequence: number) => boolean {
  /** The start and the end of each gap, ascending. The last gap is the future. */
  const edges = [0, Number.POSITIVE_INFINITY]

  /** The index of the last edge that is not above `sequence`, or −1. */
  function edgeBefore(sequence: number): number {
    let low = 0
    for (let high = edges.length; low < high; ) {
      const middle = (low + high) >> 1
      if (edges[middle] <= sequence) low = middle + 1
      else high = middle
    }
    return low - 1
  }

  return (sequence: number): boolean => {
    const at = edgeBefore(sequence)
    if (at & 1) return false
    const isFirst = edges[at] === sequence
    const isLast = edges[at + 1] === sequence + 1
    if (isFirst && isLast) edges.splice(at, 2)
    else if (isFirst) edges[at]++
    else if (isLast) edges[at + 1]--
    else edges.splice(at + 1, 0, sequence, sequence + 1)
    if (edges.length > 2 * (MAX_GAPS + 1)) edges.splice(0, 2)
    return true
  }
}
