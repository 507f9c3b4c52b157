// Sorts a heap of dropped files into PAR2 sets, and finds the folder that each set's names start from.
import { type Par2Options, type Par2Set, type Par2SetFailure, readPar2 } from '@x/par2'

/** A set, and one place where its files are. */
export interface FoundSet {
  /** The path of its first .par2 file. */
  name: string
  set: Par2Set | Par2SetFailure
  /** Empty, or a path that ends in a slash. */
  base: string
}

const VOLUME = /\.vol\d+[+-]\d+\.par2$/i

/** Whether the name is that of a recovery file. PAR1 is included so that it is refused by name. */
export function isRecoveryFile({ name }: File): boolean {
  return /\.par2?$/i.test(name)
}

/** The paths at which a set expects its files. */
export function pathsOf({ set, base }: Omit<FoundSet, 'name'>): string[] {
  return set.ok ? set.files.flatMap(({ spellings }) => spellings.map((name) => base + name)) : []
}

/** `a/b/c` is in `a/b/`, in `a/`, and at the top. */
function foldersAround(path: string): string[] {
  const parts = path.split('/').slice(0, -1)
  return [...parts.map((_, i) => `${parts.slice(0, parts.length - i).join('/')}/`), '']
}

/** Names start from the folder of a .par2 file or from one above it. One dropped alone may belong to any folder. */
function placesOf(set: FoundSet['set'], volumes: string[], paths: Set<string>): FoundSet[] {
  const matches = (base: string): number => pathsOf({ set, base }).filter((path) => paths.has(path)).length
  const dropped = new Set([...paths].map((path) => path.slice(0, path.indexOf('/') + 1)))
  const places = new Map<string, FoundSet>()
  for (const name of volumes) {
    const candidates = name.includes('/') ? foldersAround(name) : ['', ...dropped]
    const [base] = candidates.sort((a, b) => matches(b) - matches(a))
    if (!places.has(base)) places.set(base, { name, set, base })
  }
  // Volumes kept away from the files are no copy of the set, but a folder with an index of its own is.
  const inUse = [...places.values()].filter(({ name, base }) => matches(base) || (base && !VOLUME.test(name)))
  return inUse.length ? inUse : [...places.values()].slice(0, 1)
}

/** Every set among the files, once for each folder with a copy of it, and a failure for any .par2 files left over. */
export async function findSets(files: File[], options: Par2Options): Promise<FoundSet[]> {
  const paths = new Set(files.map(({ name }) => name))
  const found: FoundSet[] = []
  // An index has a shorter name than its volumes, and names the set best.
  let unread = files.filter(isRecoveryFile).sort((a, b) => a.name.length - b.name.length)
  while (unread.length) {
    const set = await readPar2(unread, options)
    const volumes = set.volumes.filter(({ packets }) => packets).map(({ name }) => name)
    if (!volumes.length) return [...found, { name: unread.map(({ name }) => name).join(', '), set, base: '' }]
    found.push(...placesOf(set, volumes, paths))
    unread = unread.filter(({ name }) => !volumes.includes(name))
  }
  return found
}
