// Sorts the given files into sets, before anything is planned or written.
import { identifyShares, looksLikeShare, type ShareIdentity } from '@x/fec'
import { countOf, createFileSet, type FileSet, familyOf, groupBy, hasEnough } from './file-set.ts'
import type { FormatName } from './formats.ts'
import type { ShareFile } from './share-file.ts'
import { findZfecSets } from './zfec-sets.ts'

/** The most files of other names that are searched for the blocks of one set. */
const MAX_UNRELATED_SUSPECTS = 16

function findXcodecSets(files: ShareFile[]): FileSet[] {
  const identities = identifyShares(files.map(({ start }) => start))
  const shares = identities.flatMap((identity, i): [ShareFile, ShareIdentity][] =>
    identity ? [[files[i], identity]] : [],
  )
  const ids = new Set<string>()
  return [...groupBy(shares, ([, { setKey }]) => setKey).values()].map((group) => {
    const id = Buffer.from(group[0][1].set.setId ?? []).toString('hex')
    // A program can give sets of different shapes one identity.
    const uniqueId = ids.has(id) ? `${id}-${ids.size}` : id
    ids.add(uniqueId)
    return createFileSet(uniqueId, 'xcodec', group)
  })
}

/** The larger set beside which `set` is only a stranger or two, if there is one. */
function hostOf(set: FileSet, sets: FileSet[]): FileSet | undefined {
  // One wrong bit in a zfec header can make a share look like a set of its own that needs only one.
  const isLoneZfec = set.format === 'zfec' && set.members.size === 1
  const hasTooFew = countOf(set) < (set.shape?.dataShards ?? 0)
  return sets.find((other) => {
    if (countOf(other) <= countOf(set) || !hasEnough(other)) return false
    if (isLoneZfec && familyOf(other.name) === familyOf(set.name)) return true
    return hasTooFew && (!set.name || other.name?.prefix === set.name.prefix)
  })
}

/** The files that are searched for a set's blocks: those named as its shares, and a few of about their size. */
function suspectsFor(set: FileSet, unknown: ShareFile[]): ShareFile[] {
  const size = Math.max(...[...set.members.keys()].map(({ stats }) => stats?.size ?? 0))
  const distance = ({ stats }: ShareFile): number => Math.abs((stats?.size ?? 0) - size)
  const isNamedAlike = ({ name }: ShareFile): boolean => name !== undefined && familyOf(name) === familyOf(set.name)
  const unrelated = unknown.filter(
    (file) => !isNamedAlike(file) && (looksLikeShare(file.start) || !size || distance(file) <= size + 4096),
  )
  return [
    ...unknown.filter(isNamedAlike),
    ...unrelated.sort((a, b) => distance(a) - distance(b)).slice(0, MAX_UNRELATED_SUSPECTS),
  ]
}

/** Gives each file of no set to the set whose name it has. Files of another name make a set that has no header. */
function placeStrays(files: ShareFile[], sets: FileSet[], format: FormatName): void {
  for (const file of files) {
    const { name } = file
    const hosts = sets.filter((set) => !set.isStray)
    const host = name
      ? (hosts.find((set) => familyOf(set.name) === familyOf(name)) ??
        hosts.find((set) => set.shape && (set.name ?? name).prefix === name.prefix))
      : hosts[0]
    // A folder may hold other files whose names happen to look like those of shares.
    if (
      file.isListed &&
      name &&
      name.suffix !== '.fec' &&
      familyOf(host?.name) !== familyOf(name) &&
      !looksLikeShare(file.start) &&
      hosts.length
    )
      continue
    if (host) host.strays.push(file)
    else sets.push({ id: '', format, name, members: new Map(), suspects: [], strays: [file] })
  }
}

/** The sets among the files, in the order given. With `format`, only sets of that format are looked for. */
export async function classify(files: ShareFile[], format?: FormatName): Promise<FileSet[]> {
  const readable = files.filter((file) => file.stats)
  const ours = format === 'zfec' ? [] : findXcodecSets(readable)
  const identified = new Set(ours.flatMap((set) => [...set.members.keys()]))
  const rest = readable.filter((file) => !identified.has(file) && (format || !looksLikeShare(file.start)))
  const theirs = format === 'xcodec' || !rest.length ? [] : await findZfecSets(rest, ours.length > 0, format === 'zfec')
  const firstOf = ({ members }: FileSet): number => files.findIndex((file) => members.has(file))
  const sets = [...ours, ...theirs]
    .map((set) => ({ set, first: firstOf(set) }))
    .sort((a, b) => a.first - b.first)
    .map(({ set }) => set)

  const bySize = [...sets].sort((a, b) => countOf(b) - countOf(a))
  for (const set of sets) {
    const host = hostOf(set, bySize)
    set.isStray = host !== undefined
    host?.strays.push(...set.members.keys())
  }
  for (const set of theirs) if (!set.isStray) for (const file of set.members.keys()) identified.add(file)
  const inSomeSet = new Set(sets.flatMap((set) => [...set.members.keys()]))
  placeStrays(
    files.filter((file) => !inSomeSet.has(file)),
    sets,
    format ?? 'xcodec',
  )

  const unknown = readable.filter((file) => !identified.has(file))
  for (const set of ours) {
    // A pipe can be read for one set only.
    set.suspects = suspectsFor(
      set,
      unknown.filter((file) => !file.pipe || set.strays.includes(file)),
    )
  }
  for (const set of sets) if (!set.shape) set.suspects = set.strays.filter((file) => file.stats)
  return sets
}
