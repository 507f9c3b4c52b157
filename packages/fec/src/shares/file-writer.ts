import type { ShardCounts } from '../shard-code.ts'
import type { ByteSink } from '../streaming/byte-sink.ts'
import type { ByteRange } from './results.ts'
import type { Stripe } from './stripe.ts'
import { restoreData } from './stripe.ts'

/** Turns stripes into the bytes of the file, or of one range of it. */
export interface FileWriter {
  /** Writes a stripe that begins at `offset` in the file and has `length` bytes, with zeros for what is lost. */
  write(stripe: Stripe, offset: number, length: number): void
  /** The parts that were written as zeros. */
  lost: ByteRange[]
}

/** A writer of the bytes from `from` up to `to`. Stripes must come in order; any that are left out count as lost. */
export function createFileWriter(
  file: ByteSink,
  counts: ShardCounts,
  from: number = 0,
  to: number = Infinity,
): FileWriter {
  const lost: ByteRange[] = []
  let position = from

  function writeLoss(offset: number, length: number): void {
    file.writeZeros(length)
    const previous = lost.at(-1)
    if (previous && previous.offset + previous.length === offset) previous.length += length
    else lost.push({ offset, length })
  }

  function dataOf({ blocks, loan, data, fault }: Stripe): (Uint8Array | null)[] {
    if (fault) return fault === 'inconsistent' ? [] : blocks
    return data ?? restoreData(counts, blocks, loan)
  }

  return {
    lost,
    write(stripe: Stripe, offset: number, length: number): void {
      const end = Math.min(offset + length, to)
      if (end <= position) return
      const data = dataOf(stripe)
      const blockLength = Math.ceil(length / counts.dataShards)
      if (position < offset) writeLoss(position, offset - position)
      for (position = Math.max(position, offset); position < end; ) {
        const index = Math.floor((position - offset) / blockLength)
        const blockStart = offset + index * blockLength
        const next = Math.min(blockStart + blockLength, end)
        const block = data[index]
        if (!block) writeLoss(position, next - position)
        else if (next - position === block.length) file.write(block)
        else file.write(block.subarray(position - blockStart, next - blockStart))
        position = next
      }
    },
  }
}
