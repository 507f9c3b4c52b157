import type { ShareIdentity, ShareSet } from '@x/fec'
import type { FormatName } from './formats.ts'
import type { ShareName } from './names.ts'
import type { ShareFile } from './share-file.ts'

/** The given files that belong to one set of shares. */
export interface FileSet {
  /** What `--set` takes. */
  id: string
  format: FormatName
  /** Absent for files that are named as shares and have no header that can be read. */
  shape?: ShareSet
  /** The name that most of its shares have, apart from their numbers. */
  name?: ShareName
  /** The files whose headers put them in the set, with their share numbers. */
  members: Map<ShareFile, number>
  /** Files with no header, which are searched for blocks of the set. */
  suspects: ShareFile[]
  /** Files that belong to no set worth a report of its own, and are reported with this one. */
  strays: ShareFile[]
  /** Set if these are only a few stray shares beside a larger set of the same name. */
  isStray?: boolean
}

/** The items by their keys, in the order in which the keys first occur. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return groups
}

/** Equal for the names of one set's shares. */
export function familyOf(name: ShareName | undefined): string | undefined {
  return name && JSON.stringify([name.prefix, name.total, name.suffix])
}

/** The number of shares in a set. */
export function totalOf(set: ShareSet): number {
  return set.dataShards + set.parityShards
}

/** A set of files that all have the same `setKey`. */
export function createFileSet(id: string, format: FormatName, shares: [ShareFile, ShareIdentity][]): FileSet {
  const shape = shares[0][1].set
  const names = shares.flatMap(([{ name }]) => (name?.total === totalOf(shape) ? name : []))
  const [commonest] = [...groupBy(names, familyOf).values()].sort((a, b) => b.length - a.length)
  const members = new Map(shares.map(([file, { index }]) => [file, index]))
  return { id, format, shape, name: commonest?.[0], members, suspects: [], strays: [] }
}

/** The number of different shares that the headers show. */
export function countOf(set: FileSet): number {
  return new Set(set.members.values()).size
}

/** Whether there may be enough shares, before any block has been read. */
export function hasEnough(set: FileSet): boolean {
  const namedAlike = set.suspects.filter(({ name }) => name && familyOf(name) === familyOf(set.name))
  return set.shape !== undefined && countOf(set) + namedAlike.length >= set.shape.dataShards
}

/** The files that are read for a set. */
export function filesOf(set: FileSet): ShareFile[] {
  return [...set.members.keys(), ...set.suspects]
}
