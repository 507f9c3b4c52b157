import { fchmodSync, fchownSync, openSync } from 'node:fs'
import { type Facts, fileOpenAs, holdsData } from './facts.ts'
import type { System } from './system.ts'

/** The files that decide who may read an output. */
export interface Origins {
  /** The output is no more open than any of these. Pipes and terminals among them say nothing. */
  sources: Facts[]
  /** The file that it replaces, whose mode it starts from. */
  existing?: Facts
  /** The file whose owner and group it takes, where that is allowed. */
  owner?: Facts
}

/** The mode with the group's rights cut down to everybody's. */
function withoutGroup(mode: number): number {
  return mode & (0o707 | ((mode & 0o007) << 3))
}

/** Only root may give a file away, and some file systems have no owners or modes. The file then stays as closed as it was. */
function ifAllowed(change: () => void): boolean {
  try {
    change()
    return true
  } catch {
    return false
  }
}

/** Creates a new file, open for reading and writing, that is at no moment more open than its origins. */
export function createFile(path: string, { sources, existing, owner = existing }: Origins, system: System): number {
  // There the folder decides who may read a new file, and only a read-only bit can be kept.
  if (!system.hasModes) return openSync(path, 'wx+', existing?.mode ?? 0o666)
  const stored = sources.filter(holdsData)
  // One source that shuts out its owner must not shut the user out of the output.
  const ownersRights = stored.reduce((mode, source) => mode | (source.mode & 0o600), stored.length ? 0 : 0o600)
  const common = ownersRights | stored.reduce((mode, source) => mode & source.mode, 0o066)
  // A replaced file keeps its owner's rights, and stays executable for those who may read it.
  const mode = existing ? existing.mode & (0o700 | common | ((common & 0o444) >> 2)) : common & ~process.umask()
  const descriptor = openSync(path, 'wx+', withoutGroup(mode))

  const groups = new Set(stored.map((source) => source.gid))
  const groupMatters = withoutGroup(mode) !== mode
  const group = owner?.gid ?? (groupMatters && withoutGroup(common) !== common ? stored[0].gid : undefined)
  if (group !== undefined && !ifAllowed(() => fchownSync(descriptor, owner?.uid ?? -1, group))) {
    ifAllowed(() => fchownSync(descriptor, -1, group))
  }
  if (!existing && !groupMatters) return descriptor
  if (group !== undefined) groups.add(group)
  // A group's rights are for that group alone.
  const sameGroup = group === undefined || (groups.size === 1 && fileOpenAs(descriptor).gid === group)
  ifAllowed(() => fchmodSync(descriptor, sameGroup ? mode : withoutGroup(mode)))
  return descriptor
}
