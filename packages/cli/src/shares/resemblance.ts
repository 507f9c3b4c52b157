import { takeTurn } from '../files/descriptors.ts'
import { openInput } from '../input.ts'

/** How a file compares with the share that would replace it. */
export interface Resemblance {
  /** Its bytes that are not zero. A wiped part says nothing either way. */
  compared: number
  /** Those of them that differ from the share's byte at the same offset. */
  different: number
  /** The number of bytes before the first of those. */
  sameStart: number
}

const CHUNK_BYTES = 1 << 18

/** Compares the regular file at `path` with the one at `sharePath`. Changes nothing. */
export async function compareFiles(path: string, sharePath: string): Promise<Resemblance> {
  const [file, share] = [openInput(path), openInput(sharePath)]
  const [old, right] = [new Uint8Array(CHUNK_BYTES), new Uint8Array(CHUNK_BYTES)]
  const result = { compared: 0, different: 0, sameStart: 0 }
  try {
    for (let offset = 0; offset < file.stats.size; offset += CHUNK_BYTES) {
      await takeTurn()
      share.readAt?.(right.fill(0), offset)
      const count = file.readAt?.(old, offset) ?? 0
      for (let at = 0; at < count; at++) {
        if (!old[at]) continue
        result.compared++
        if (old[at] !== right[at]) result.different++
        else if (!result.different) result.sameStart++
      }
    }
    return result
  } finally {
    file.close()
    share.close()
  }
}
