// Which set a command is meant for. It never guesses between two versions of a file that could both be restored.
import { Option } from 'commander'
import { CommandError, EXIT } from '../errors.ts'
import { warn } from '../terminal.ts'
import { countOf, type FileSet, hasEnough, totalOf } from './file-set.ts'

/** A new `--set` option. */
export function setOption(): Option {
  return new Option('--set <id>', 'use only the set with this ID, or whose ID begins so; verify lists the IDs')
}

/** A set in one line, for a list to choose from. */
export function describeSet(set: FileSet): string {
  const [first] = set.shape ? set.members.keys() : set.strays
  if (!set.shape) return `shares such as ${first.path}`
  const times = [...set.members.keys()].map(({ stats }) => stats?.mtimeMs ?? 0)
  const written = new Date(Math.min(...times)).toISOString().replace(/\.\d+/, '')
  const shape = `${set.shape.dataShards} of ${totalOf(set.shape)} needed, ${countOf(set)} given`
  return `set ${set.id}: ${set.format} format, ${shape}, written ${written}, such as ${first.path}`
}

/** The one set whose ID begins with `id`. */
export function setWithId(sets: FileSet[], id: string): FileSet {
  const matches = sets.filter((set) => set.shape && set.id.startsWith(id.toLowerCase()))
  const match = matches.length === 1 ? matches[0] : matches.find((set) => set.id === id)
  if (match) return match
  for (const set of sets) if (set.shape) warn(describeSet(set))
  throw new CommandError(
    `${matches.length ? 'more than one' : 'no'} set here has an ID that begins with "${id}"`,
    EXIT.usage,
  )
}

/**
 * The set that is meant among `sets`: the largest that has enough shares. If another is as large, or has enough shares
 * and the same prefix, lists them and throws.
 */
export function onlySet(sets: FileSet[]): FileSet {
  const ranked = sets
    .filter((set) => !set.isStray)
    .sort((a, b) => +hasEnough(b) - +hasEnough(a) || countOf(b) - countOf(a))
  const [best] = ranked
  // A larger set with too few shares may be the newer version, which a smaller old one must not pass for.
  const isNamesake = ({ name }: FileSet): boolean => !name || !best.name || name.prefix === best.name.prefix
  const rivals = ranked.filter((set) => (hasEnough(set) && isNamesake(set)) || countOf(set) >= countOf(best))
  if (!hasEnough(best) || rivals.length === 1) return best
  for (const set of rivals) warn(describeSet(set))
  throw new CommandError(`these are shares of ${rivals.length} different sets; choose one with --set ID`, EXIT.usage)
}
