// Whether the contents of a file show that it is a damaged share of the set in hand.
import type { JoinSuccess, ShareReport } from '@x/fec'
import { shareExtentOf } from '@x/fec/zfec'
import type { Call } from '../../call.ts'
import { openInput } from '../../disk/input.ts'
import { type Findings, isFaulty } from '../findings.ts'
import type { Catalog } from './catalog.ts'
import type { Rewrite } from './plan.ts'

/** A repair of one set, as its checks see it. */
export interface Repair {
  call: Call
  catalog: Catalog
  findings: Findings
  report: JoinSuccess
  force: boolean
}

/** `sure` needs no `force`. `likely` needs none either, unless such files could be a set of their own. */
export type Evidence = 'sure' | 'likely' | 'none'

/** How a file compares with the share that would replace it. */
interface Resemblance {
  /** Its bytes that are not zero. A wiped part says nothing either way. */
  compared: number
  /** Those of them that differ from the share's byte at the same offset. */
  different: number
  /** The number of bytes before the first of those. */
  sameStart: number
}

/** The part of a file's bytes that may be wrong while it is still surely a copy of the share. */
const MAX_DIFFERENCE = 0.1
/** The right bytes at its start that make it likely one. */
const MIN_SAME_START = 32
const CHUNK_BYTES = 1 << 18

/** What reading the set showed of the file that a rewrite replaces. */
export function reportOn({ findings }: Repair, { occupant }: Rewrite): ShareReport | undefined {
  return occupant && findings.files.get(occupant)
}

async function compareFiles(call: Call, path: string, sharePath: string): Promise<Resemblance> {
  const [file, share] = [openInput(call, path), openInput(call, sharePath)]
  const [old, right] = [0, 0].map(() => new Uint8Array(Math.min(CHUNK_BYTES, file.facts.size + 1)))
  const result = { compared: 0, different: 0, sameStart: 0 }
  try {
    for (let count = await file.read(old); count; count = await file.read(old)) {
      right.fill(0, await share.read(right.subarray(0, count)))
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

/** Weighs the file that a rewrite replaces. `computed` has the paths of the new shares by their numbers. */
export async function evidenceFor(repair: Repair, rewrite: Rewrite, computed: Map<number, string>): Promise<Evidence> {
  const { call, catalog, findings, report } = repair
  const { path, index, occupant } = rewrite
  const share = reportOn(repair, rewrite)
  if (!occupant || !share) return 'none'
  const isOurs = share.index !== undefined
  if (isOurs && (findings.set.format === 'xcodec' || !isFaulty(share) || !share.badBlocks || share.error)) return 'sure'
  const isProvenForeign = catalog.setsOf(occupant).some((set) => set.format === 'xcodec' && set.members.has(occupant))
  if (share.error || (!isOurs && isProvenForeign)) return 'none'

  let evidence: Evidence = 'none'
  for (const rightPath of new Set([computed.get(index), computed.get(share.index ?? index)])) {
    if (!rightPath) continue
    const { compared, different, sameStart } = await compareFiles(call, path, rightPath)
    if (different <= Math.max(compared * MAX_DIFFERENCE, isOurs ? 1 : 0)) return 'sure'
    if (isOurs && sameStart >= MIN_SAME_START) evidence = 'likely'
  }
  return isOurs && share.badBlocks < shareExtentOf(report.length, report.set).blocks ? 'likely' : evidence
}
