// Where the packets go in a volume. As par2cmdline does, it spreads copies of the vital packets between the recovery
// packets, and ends with the Creator packet.
import type { Volume } from './volumes.ts'

/** The offsets of a volume's packets. */
export interface Layout {
  /** Of each recovery packet. */
  recovery: number[]
  /** Each puts the bytes of the vital packets from `start` to `end` at `offset`. */
  vital: { offset: number; start: number; end: number }[]
  creator: number
}

/** Lays out a volume's recovery packets, of one size, among vital packets that have these sizes. */
export function layOutVolume({ count, copies }: Volume, recoverySize: number, vitalSizes: number[]): Layout {
  const layout: Layout = { recovery: [], vital: [], creator: 0 }
  let offset = 0
  let written = 0
  let start = 0

  function writeVitalUpTo(total: number): void {
    for (; written < total; written++) {
      const index = written % vitalSizes.length
      if (!index) start = 0
      const end = start + vitalSizes[index]
      const last = layout.vital.at(-1)
      if (last?.end === start && last.offset + last.end - last.start === offset) last.end = end
      else layout.vital.push({ offset, start, end })
      offset += end - start
      start = end
    }
  }

  if (!count) writeVitalUpTo(vitalSizes.length)
  for (let packet = 1; packet <= count; packet++) {
    layout.recovery.push(offset)
    offset += recoverySize
    writeVitalUpTo(Math.floor((packet * copies * vitalSizes.length) / count))
  }
  return { ...layout, creator: offset }
}
