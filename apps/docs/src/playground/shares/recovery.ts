import { type JoinResult, join, type ShareReport } from '@x/fec'
import { sameBytes } from '../parts/same-bytes.ts'
import { counted, type Verdict } from '../parts/verdict.ts'

/** What the visitor did to a share. A scratched one has a byte changed, and the decoder is not told. */
export interface Fate {
  lost: boolean
  scratched: boolean
}

function scratch(share: Uint8Array): Uint8Array {
  const copy = share.slice()
  copy[Math.floor(0.75 * copy.length)] ^= 0xff
  return copy
}

/** Joins what the fates have left of `shares`. Changes nothing. */
export function recover(shares: Uint8Array[], fates: Fate[]): JoinResult {
  return join(shares.map((share, i) => (fates[i].lost ? null : fates[i].scratched ? scratch(share) : share)))
}

/** A word for a share. A join that is refused early never reaches the scratch. */
export function stateOf({ lost, scratched }: Fate, { status }: ShareReport): string {
  if (lost) return 'lost'
  return scratched && status === 'good' ? 'unread' : status
}

/** What became of `original`, of whose shares any `needed` are enough. */
export function verdictOf(result: JoinResult, original: Uint8Array, needed: number): Verdict {
  if (!result.ok) {
    const detail = `It takes ${counted(needed, 'good share')}, and too few are left.`
    return { tone: 'refused', title: `Refused: ${result.reason}`, detail }
  }
  if (!sameBytes(result.data, original)) {
    return { tone: 'fooled', title: 'Joined to another file', detail: 'The damage passed the checksums.' }
  }
  const good = result.shares.length - result.damaged.length
  const margin = result.margin ? `You can knock out ${result.margin} more.` : 'There is no share to spare.'
  return {
    tone: result.damaged.length ? 'mended' : 'clean',
    title: result.damaged.length ? `Recovered from ${good} of ${result.shares.length} shares` : 'Every share is good',
    detail: `Identical to the original, byte for byte. ${margin}`,
  }
}
