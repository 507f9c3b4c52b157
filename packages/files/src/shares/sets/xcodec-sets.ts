// Shares of our own format say in their headers which set they belong to.
import { identifyShares, type ShareIdentity } from '@x/fec'
import type { Call } from '../../call.ts'
import { groupBy, inPieces } from '../../collections.ts'
import { createFileSet, type FileSet, type Share } from '../file-set.ts'
import { familyOf, MAX_SHARES } from '../names.ts'
import { type ShareFile, startToIdentify } from '../share-file.ts'

/** A damaged header is compared with every set beside it, so the files are identified about this many at a time. */
const BATCH_FILES = 64

/** The files in small batches that keep those of one name together. */
function inBatches(files: ShareFile[]): ShareFile[][] {
  const batches: ShareFile[][] = [[]]
  for (const family of groupBy(files, ({ name }) => familyOf(name)).values()) {
    for (const piece of inPieces(family, MAX_SHARES)) {
      if (batches[batches.length - 1].length >= BATCH_FILES) batches.push([])
      batches[batches.length - 1].push(...piece)
    }
  }
  return batches
}

/** The files whose headers are ours, even if damaged, in the order given. */
export async function identifyXcodec(call: Call, files: ShareFile[]): Promise<Share[]> {
  const identities = new Map<ShareFile, ShareIdentity | undefined>()
  for (const batch of inBatches(files)) {
    await call.takeTurn()
    const starts: Uint8Array[] = []
    for (const file of batch) starts.push(await startToIdentify(call, file))
    for (const [i, identity] of identifyShares(starts).entries()) identities.set(batch[i], identity)
  }
  return files.flatMap((file): Share[] => {
    const identity = identities.get(file)
    return identity ? [[file, identity]] : []
  })
}

/** The sets that the shares make. */
export function groupXcodec(shares: Share[]): FileSet[] {
  const ids = new Set<string>()
  return [...groupBy(shares, ([, { setKey }]) => setKey).values()].map((group) => {
    const id = Buffer.from(group[0][1].set.setId ?? []).toString('hex')
    // A program can give sets of different shapes one identity.
    const uniqueId = ids.has(id) ? `${id}-${ids.size}` : id
    ids.add(uniqueId)
    return createFileSet(uniqueId, 'xcodec', group)
  })
}
