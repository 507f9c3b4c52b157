// zfec's shares have no identity, and almost any file has a valid zfec header. So sets are told apart by their names,
// their shapes and, where those are equal, by what the shares of each folder restore.
import { createHash } from 'node:crypto'
import { dirname, resolve } from 'node:path'
import type { ShareIdentity } from '@x/fec'
import { identifyShares, inspect, joinTo } from '@x/fec/zfec'
import { createFileSet, type FileSet, familyOf, groupBy, totalOf } from './file-set.ts'
import { withShares } from './reading.ts'
import type { ShareFile } from './share-file.ts'

type Share = [ShareFile, ShareIdentity]

const indicesOf = (shares: Share[]): Set<number> => new Set(shares.map(([, { index }]) => index))
const filesIn = (shares: Share[]): ShareFile[] => shares.map(([file]) => file)
const hasEnough = (shares: Share[], least: number = 1): boolean =>
  indicesOf(shares).size >= Math.max(least, shares[0][1].set.dataShards)
const nameFits = ([{ name }, { set }]: Share): boolean => name?.total === totalOf(set)

/** Groups the shares by name and shape. A file that is not named as a share counts only with more evidence than its header. */
function groupByName(shares: Share[], areOtherSetsGiven: boolean, isForced: boolean): Share[][] {
  const groups = [...groupBy(shares.filter(nameFits), ([{ name }, { setKey }]) => familyOf(name) + setKey).values()]
  const unnamed: Share[][] = []
  for (const [setKey, group] of groupBy(
    shares.filter((share) => !nameFits(share)),
    ([, { setKey }]) => setKey,
  )) {
    const homes = groups.filter(([[, identity]]) => identity.setKey === setKey)
    if (homes.length === 1) homes[0].push(...group)
    else unnamed.push(group)
  }
  const sure = unnamed.filter((group) => hasEnough(group, 2))
  if (groups.length || sure.length || areOtherSetsGiven) return [...groups, ...sure]
  // Files named as shares of another shape are more likely ours, with their headers destroyed.
  const possible = unnamed.filter((group) => isForced || group.some(([{ name }]) => !name))
  return possible.sort((a, b) => indicesOf(b).size - indicesOf(a).size).slice(0, 1)
}

/** A hash of the file that the shares restore, if they restore one. */
async function digestOf(shares: Share[]): Promise<string | undefined> {
  const hash = createHash('sha256')
  const output = new WritableStream({ write: (chunk: Uint8Array): void => void hash.update(chunk) })
  const { ok } = await withShares(filesIn(shares), undefined, (inputs) => joinTo(inputs, output))
  return ok ? hash.digest('hex') : undefined
}

/** Divides a group whose folders hold different files under one name, such as two versions of a backup. */
async function divideByFolder(group: Share[]): Promise<Share[][]> {
  const folders = [...groupBy(group, ([{ path }]) => resolve(dirname(path))).values()]
  if (folders.length < 2 || !folders.some((shares) => hasEnough(shares)) || group.some(([{ pipe }]) => pipe))
    return [group]
  const whole = await withShares(filesIn(group), undefined, inspect)
  if (whole.ok && !whole.damaged.length) return [group]

  // The folders of one set that was spread over disks hold different shares, and most of those are good.
  const standsAlone = (shares: Share[]): boolean => {
    const elsewhere = indicesOf(group.filter((share) => !shares.includes(share)))
    const areAllOutvoted =
      whole.ok && shares.length > 1 && shares.every((share) => whole.damaged.includes(group.indexOf(share)))
    return hasEnough(shares) && (areAllOutvoted || shares.some(([, { index }]) => elsewhere.has(index)))
  }
  const parts = [...folders.filter(standsAlone), folders.filter((shares) => !standsAlone(shares)).flat()]
  const versions = new Map<string | undefined, Share[]>()
  for (const part of parts) {
    const digest = await digestOf(part)
    versions.set(digest, [...(versions.get(digest) ?? []), ...part])
  }
  const rest = versions.get(undefined) ?? []
  versions.delete(undefined)
  if (versions.size < 2) return [group]
  return rest.length ? [...versions.values(), rest] : [...versions.values()]
}

/** The zfec sets among `files`. Changes nothing, but reads whole shares where folders may hold different versions. */
export async function findZfecSets(
  files: ShareFile[],
  areOtherSetsGiven: boolean,
  isForced: boolean,
): Promise<FileSet[]> {
  const identities = identifyShares(files.map(({ start }) => start))
  const shares = identities.flatMap((identity, i): Share[] => (identity ? [[files[i], identity]] : []))
  const sets: FileSet[] = []
  for (const group of groupByName(shares, areOtherSetsGiven, isForced)) {
    const versions = await divideByFolder(group)
    for (const version of versions) {
      const [[{ name, path }, { setKey }]] = version
      const facts = [familyOf(name), setKey, versions.length > 1 && resolve(dirname(path))]
      sets.push(createFileSet(createHash('sha256').update(`${facts}`).digest('hex').slice(0, 32), 'zfec', version))
    }
  }
  return sets
}
