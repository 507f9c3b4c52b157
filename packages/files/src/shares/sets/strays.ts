// Files that make no set worth a report are reported with the set beside which they lie.
import { looksLikeShare } from '@x/fec'
import { groupBy } from '../../collections.ts'
import { countOf, emptySet, type FileSet, hasEnough } from '../file-set.ts'
import type { ShareFormat } from '../formats.ts'
import { DEFAULT_SUFFIX, familyOf } from '../names.ts'
import type { ShareFile } from '../share-file.ts'

const familyOfSet = ({ name }: FileSet): string | undefined => familyOf(name)
const prefixOfSet = ({ name }: FileSet): string | undefined => name?.prefix

/** Gives a `host` to each set that is only a stranger or two beside a larger one. */
export function findHosts(sets: FileSet[]): void {
  const largestFirst = sets
    .filter((set) => !set.host && hasEnough(set))
    .map((set) => ({ set, count: countOf(set) }))
    .sort((a, b) => b.count - a.count)
    .map(({ set }) => set)
  const [byFamily, byPrefix] = [groupBy(largestFirst, familyOfSet), groupBy(largestFirst, prefixOfSet)]

  function largestNeighbour(set: FileSet): FileSet | undefined {
    const hasTooFew = countOf(set) < (set.shape?.dataShards ?? 0)
    if (hasTooFew) return set.name ? byPrefix.get(set.name.prefix)?.[0] : largestFirst[0]
    // One wrong bit in a zfec header can make a share look like a set of its own that needs only one.
    return set.format === 'zfec' && set.members.size === 1 ? byFamily.get(familyOfSet(set))?.[0] : undefined
  }

  for (const set of sets) {
    const neighbour = set.version ? undefined : largestNeighbour(set)
    if (neighbour && countOf(neighbour) > countOf(set)) set.host = neighbour
    for (const file of set.members.keys()) set.host?.strays.push(file)
  }
}

/** Gives each file of no set to the set whose name it has. Returns the sets, without headers, that the others make. */
export function placeStrays(files: ShareFile[], sets: FileSet[], format: ShareFormat): FileSet[] {
  const hosts = sets.filter(({ host }) => !host)
  const [byFamily, byPrefix] = [groupBy(hosts, familyOfSet), groupBy(hosts, prefixOfSet)]
  const headerless: FileSet[] = []
  for (const file of files) {
    const { name } = file
    const namesake = name && byFamily.get(familyOf(name))?.[0]
    const first = hosts[0] ?? headerless[0]
    // A folder may hold other files whose names happen to look like those of shares.
    const isBystander = file.isListed && name && name.suffix !== DEFAULT_SUFFIX && !looksLikeShare(file.start)
    if (isBystander && !namesake && first) continue

    let host = name ? (namesake ?? (byPrefix.get(name.prefix) ?? byPrefix.get(undefined))?.[0]) : first
    if (!host) {
      host = emptySet('', format, name)
      headerless.push(host)
      if (name) byFamily.set(familyOf(name), [host])
    }
    host.strays.push(file)
    if (!host.shape && file.facts) host.suspects.push(file)
  }
  return headerless
}
