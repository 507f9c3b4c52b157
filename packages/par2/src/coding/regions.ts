/** Regions of one width, end to end: the same range of bytes of several slices. */
export interface Regions {
  bytes: Uint8Array
  width: number
}

/** How many regions there are. */
export function countOf({ bytes, width }: Regions): number {
  return bytes.length / width
}

/** The regions from `start` to before `end`, or to the last, in the same memory. */
export function partOf({ bytes, width }: Regions, start: number, end: number): Regions {
  return { bytes: bytes.subarray(start * width, end * width), width }
}

/** A view of one region. */
export function regionAt({ bytes, width }: Regions, index: number): Uint8Array {
  return bytes.subarray(index * width, (index + 1) * width)
}

/** A view of each region. */
export function listOf(regions: Regions): Uint8Array[] {
  return Array.from({ length: countOf(regions) }, (_, index) => regionAt(regions, index))
}
