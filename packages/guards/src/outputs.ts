/** Where one of a list's arrays lies in memory. */
interface Place {
  buffer: ArrayBufferLike
  start: number
  index: number
}

type Gapped = readonly (Uint8Array | null | undefined)[]

/** Up to this many outputs, comparing every pair is quicker than building an index. */
const FEW_OUTPUTS = 32

/**
 * Cuts each buffer into cells of `length` bytes, and returns a search for the places that start in the same cell as a
 * given one or in a neighbour. No others can overlap it.
 */
function indexByCell(places: Place[], length: number): (place: Place) => Place[] {
  const cellsOf = new Map<ArrayBufferLike, Place[]>()
  const cellOf = ({ start }: Place): number => Math.floor(start / length)
  for (const place of places) {
    const cells = cellsOf.get(place.buffer) ?? []
    cells[cellOf(place)] ??= place
    cellsOf.set(place.buffer, cells)
  }
  return (place: Place): Place[] => {
    const cell = cellOf(place)
    return cellsOf.get(place.buffer)?.slice(Math.max(0, cell - 1), cell + 2) ?? []
  }
}

/** Whether no output has the same `ArrayBuffer` as any other array: the usual case, and quick to see. */
function haveOwnBuffers(outputs: readonly Uint8Array[], others: Gapped): boolean {
  const buffers = outputs.map((output) => output.buffer)
  if (buffers.length > FEW_OUTPUTS) {
    const set = new Set(buffers)
    return set.size === buffers.length && !others.some((other) => other && set.has(other.buffer))
  }
  for (let i = 1; i < buffers.length; i++) if (buffers.indexOf(buffers[i]) < i) return false
  return !others.some((other) => other && buffers.includes(other.buffer))
}

/** Whether the outputs are cut in order from one `ArrayBuffer` that no other array uses: the other usual case. */
function lieInOrder(outputs: readonly Uint8Array[], others: Gapped): boolean {
  const [{ buffer, length }] = outputs
  for (let i = 1; i < outputs.length; i++) {
    if (outputs[i].buffer !== buffer || outputs[i].byteOffset < outputs[i - 1].byteOffset + length) return false
  }
  for (const other of others) if (other?.buffer === buffer) return false
  return true
}

function placeOf({ buffer, byteOffset }: Uint8Array, index: number): Place {
  return { buffer, start: byteOffset, index }
}

function rejectOverlap(name: string, output: Place, otherName: string, other: Place): never {
  throw new RangeError(`${name}[${output.index}] overlaps ${otherName}[${other.index}]; give each an array of its own`)
}

/**
 * Rejects `outputs` that share memory with each other or with any of `others`, where null stands for no array. With
 * `readInOrder`, an output may overlap one of `others` that does not start before it: work that goes from the first
 * byte to the last has read those bytes by the time it overwrites them. Does not check that all have one length.
 */
export function checkOutputsApart(
  name: string,
  outputs: readonly Uint8Array[],
  othersName: string = '',
  others: Gapped = [],
  readInOrder: boolean = false,
): void {
  const length = outputs[0]?.length
  if (!length || lieInOrder(outputs, others) || haveOwnBuffers(outputs, others)) return
  const places = outputs.map(placeOf)
  const search = places.length > FEW_OUTPUTS ? indexByCell(places, length) : undefined
  const overlap = (a: Place, b: Place): boolean => a.buffer === b.buffer && Math.abs(a.start - b.start) < length
  for (const place of places) {
    for (const output of search?.(place) ?? places) {
      if (output && output !== place && overlap(output, place)) rejectOverlap(name, output, name, place)
    }
  }
  for (let i = 0; i < others.length; i++) {
    const bytes = others[i]
    if (!bytes) continue
    const other = placeOf(bytes, i)
    for (const output of search?.(other) ?? places) {
      if (output && overlap(output, other) && !(readInOrder && output.start <= other.start)) {
        rejectOverlap(name, output, othersName, other)
      }
    }
  }
}
