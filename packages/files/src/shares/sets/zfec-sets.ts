// zfec's shares have no identity, and almost any file has a valid zfec header. So sets are told apart by their names,
// their shapes and, where those are equal, by what the shares of each folder restore.
import { dirname, resolve } from 'node:path'
import { identifyShares, inspect, joinTo } from '@x/fec/zfec'
import { builtin } from '../../builtins.ts'
import type { Call } from '../../call.ts'
import { addTo, groupBy, lowest } from '../../collections.ts'
import { createFileSet, type FileSet, type Share } from '../file-set.ts'
import { totalOf } from '../formats.ts'
import { familyOf } from '../names.ts'
import { withShares } from '../reading.ts'
import type { ShareFile } from '../share-file.ts'

/** What else is known of the files, beside their headers and names. */
export interface Circumstances {
  areOtherSetsGiven: boolean
  /** Whether the caller has said that the shares are zfec's. */
  isForced: boolean
  /** The absolute paths of the files that a killed run was replacing. donors.ts tells their versions apart. */
  replaced: Set<string>
}

/** More files than this are not opened together. */
const MAX_READ_TOGETHER = 768

const indicesOf = (shares: Share[]): Set<number> => new Set(shares.map(([, { index }]) => index))
const filesIn = (shares: Share[]): ShareFile[] => shares.map(([file]) => file)
const hasEnough = (shares: Share[], least: number = 1): boolean =>
  indicesOf(shares).size >= Math.max(least, shares[0][1].set.dataShards)
const nameFits = ([{ name }, { set }]: Share): boolean => name?.total === totalOf(set)
const keyOf = ([, { setKey }]: Share): string => setKey

/** The files that have a valid zfec header. */
export function identifyZfec(files: ShareFile[]): Share[] {
  const identities = identifyShares(files.map(({ start }) => start))
  return identities.flatMap((identity, i): Share[] => (identity ? [[files[i], identity]] : []))
}

/** Groups the shares by name and shape. A file that is not named as a share needs more evidence than its header. */
function groupByName(shares: Share[], { areOtherSetsGiven, isForced }: Circumstances): Share[][] {
  const groups = [...groupBy(shares.filter(nameFits), (share) => familyOf(share[0].name) + keyOf(share)).values()]
  const groupsByKey = groupBy(groups, ([share]) => keyOf(share))
  const unnamed: Share[][] = []
  const misfits = shares.filter((share) => !nameFits(share))
  for (const [key, group] of groupBy(misfits, keyOf)) {
    const homes = groupsByKey.get(key)
    if (homes?.length === 1) for (const share of group) homes[0].push(share)
    else unnamed.push(group)
  }
  const sure = unnamed.filter((group) => hasEnough(group, 2))
  if (groups.length || sure.length || areOtherSetsGiven) return [...groups, ...sure]
  // Files named as shares of another shape are more likely ours, with their headers destroyed.
  const possible = unnamed.filter((group) => isForced || group.some(([{ name }]) => !name))
  const largest = lowest(possible, (group) => -indicesOf(group).size)
  return largest ? [largest] : []
}

/** A hash of the file that the shares restore, if they restore one. */
async function digestOf(call: Call, shares: Share[]): Promise<string | undefined> {
  const hash = builtin('node:crypto').createHash('sha256')
  const output = new WritableStream({ write: (chunk: Uint8Array): void => void hash.update(chunk) })
  const { signal } = call
  const { ok } = await withShares(call, filesIn(shares), undefined, (inputs) => joinTo(inputs, output, { signal }))
  return ok ? hash.digest('hex') : undefined
}

/** The shares that the others outvote, or nothing if they do not restore a file together. */
async function outvotedAmong(call: Call, shares: Share[]): Promise<Set<Share> | undefined> {
  if (shares.length > MAX_READ_TOGETHER) return undefined
  const { signal } = call
  const report = await withShares(call, filesIn(shares), undefined, (inputs) => inspect(inputs, { signal }))
  return report.ok ? new Set(report.damaged.map((i) => shares[i])) : undefined
}

/** Divides a group whose folders hold different files under one name, such as two versions of a backup. */
async function divideByFolder(call: Call, group: Share[], { replaced }: Circumstances): Promise<Share[][]> {
  const folders = [...groupBy(group, ([{ path }]) => resolve(dirname(path))).values()]
  const mayDiffer = folders.length > 1 && folders.some((shares) => hasEnough(shares))
  if (!mayDiffer || group.some(([{ pipe }]) => pipe)) return [group]
  const outvoted = await outvotedAmong(
    call,
    group.filter(([{ path }]) => !replaced.has(resolve(path))),
  )
  if (outvoted?.size === 0) return [group]

  // The folders of one set that was spread over disks hold different shares, and most of those are good.
  const foldersByIndex = groupBy(
    folders.flatMap((shares) => [...indicesOf(shares)]),
    (index) => index,
  )
  function standsAlone(shares: Share[]): boolean {
    const areAllOutvoted = shares.length > 1 && shares.every((share) => outvoted?.has(share))
    const repeatsAnother = shares.some(([, { index }]) => foldersByIndex.get(index)?.length !== 1)
    return hasEnough(shares) && (areAllOutvoted || repeatsAnother)
  }
  const versions = new Map<string | undefined, Share[]>()
  for (const part of [...folders.filter(standsAlone), folders.filter((shares) => !standsAlone(shares)).flat()]) {
    const digest = await digestOf(call, part)
    for (const share of part) addTo(versions, digest, share)
  }
  const rest = versions.get(undefined)
  versions.delete(undefined)
  if (versions.size < 2) return [group]
  return rest ? [...versions.values(), rest] : [...versions.values()]
}

/** An ID for a set that has none of its own, from what tells it apart. */
export function zfecId(...facts: unknown[]): string {
  return builtin('node:crypto').createHash('sha256').update(`${facts}`).digest('hex').slice(0, 32)
}

/** The zfec sets among `files`. Changes nothing, but reads whole shares where folders may hold different versions. */
export async function findZfecSets(call: Call, files: ShareFile[], circumstances: Circumstances): Promise<FileSet[]> {
  const sets: FileSet[] = []
  for (const group of groupByName(identifyZfec(files), circumstances)) {
    await call.takeTurn()
    const versions = await divideByFolder(call, group, circumstances)
    for (const version of versions) {
      const [[{ name, path }, { setKey }]] = version
      const naming = name && JSON.stringify([name.prefix, name.total, name.suffix])
      sets.push(createFileSet(zfecId(naming, setKey, versions.length > 1 && resolve(dirname(path))), 'zfec', version))
    }
  }
  return sets
}
