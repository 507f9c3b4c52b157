import type { ShareIdentity, ShareSet } from '@x/fec'
import { groupBy, lowest } from '../collections.ts'
import { type ShareFormat, totalOf } from './formats.ts'
import { familyOf, type ShareName } from './names.ts'
import type { ShareFile } from './share-file.ts'

/** A file, and what its header says. */
export type Share = [ShareFile, ShareIdentity]

/** The given files that belong to one set of shares. */
export interface FileSet {
  /** What the option `set` takes. */
  id: string
  format: ShareFormat
  /** Absent, as is `key`, for files that are named as shares and have no header that can be read. */
  shape?: ShareSet
  /** The `setKey` of its headers. */
  key?: string
  /** The name that most of its shares have, apart from their numbers. */
  name?: ShareName
  /** The files whose headers put them in the set, with their share numbers. */
  members: Map<ShareFile, number>
  /** Leftovers of a killed run that hold shares which no member has. They are read, but are not part of its health. */
  donors: Map<ShareFile, number>
  /** Files with no header, which are searched for blocks of the set. */
  suspects: ShareFile[]
  /** Files that belong to no set worth a report of its own, and are reported with this one. */
  strays: ShareFile[]
  /** If these are only a few strangers beside a larger set of the same name: that set. */
  host?: FileSet
  /** Set if a split was killed while it replaced one version by another. Only one of them has no `host`. */
  version?: 'older' | 'newer'
}

/** A set with no files. */
export function emptySet(id: string, format: ShareFormat, name: ShareName | undefined): FileSet {
  return { id, format, name, members: new Map(), donors: new Map(), suspects: [], strays: [] }
}

/** A set of files that all have the same `setKey`. */
export function createFileSet(id: string, format: ShareFormat, shares: Share[]): FileSet {
  const { set: shape, setKey: key } = shares[0][1]
  const names = shares.flatMap(([{ name }]) => (name?.total === totalOf(shape) ? name : []))
  const commonest = lowest(groupBy(names, familyOf).values(), (alike) => -alike.length)
  const members = new Map(shares.map(([file, { index }]) => [file, index]))
  return { ...emptySet(id, format, commonest?.[0]), shape, key, members }
}

/** The number of different shares that the members' headers show. */
export function countOf(set: FileSet): number {
  return new Set(set.members.values()).size
}

/** The share number in a file's name, if it is named as one of the set's shares. */
export function numberInName({ name }: ShareFile, set: FileSet): number | undefined {
  return name && familyOf(name) === familyOf(set.name) ? name.index : undefined
}

/** Whether there may be enough shares, before any block has been read. */
export function hasEnough(set: FileSet): boolean {
  const namedAlike = set.suspects.filter((file) => numberInName(file, set) !== undefined)
  return set.shape !== undefined && countOf(set) + set.donors.size + namedAlike.length >= set.shape.dataShards
}

/** The files that are read for a set. */
export function filesOf(set: FileSet): ShareFile[] {
  return [...set.members.keys(), ...set.suspects, ...set.donors.keys()]
}
