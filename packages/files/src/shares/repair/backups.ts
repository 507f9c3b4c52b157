// Which of the given folders belong together. Folders that hold shares of one set are one backup, and each empty
// folder is given to a backup before anything is written, so that every set of that backup finds it.
import { dirname } from 'node:path'
import { groupBy, lowest } from '../../collections.ts'
import { type FileSet, numberInName } from '../file-set.ts'
import type { Membership } from '../findings.ts'
import { totalOf } from '../formats.ts'
import { placeOf } from '../share-file.ts'

/** Where the shares of a set lie. Folders are real paths. */
export interface Layout {
  /** The numbers of the shares in each folder. */
  held: Map<string, number[]>
  /** The number of folders that it seems to have been spread over: 1 if one folder has most of it. */
  width: number
  /** Whether shares were dealt round `width` folders, as `splitFile` does. */
  isDealt: boolean
  isIncomplete: boolean
}

/** Folders that hold the same sets. */
export interface Backup {
  folders: string[]
  /** The folders that held nothing, and are now its to fill. */
  empties: string[]
  layouts: Layout[]
}

/** The place of each folder among the arguments. */
export type Positions = Map<string, number>

const gcd = (a: number, b: number): number => (b ? gcd(b, a % b) : Math.abs(a))

/** Where a set's shares are, or were: a file that only has the name of one also marks its place. */
export function layoutOf(set: FileSet, membership: Membership): Layout {
  const total = set.shape ? totalOf(set.shape) : 0
  const shares = [...set.members, ...set.donors]
  const bearers = set.strays.filter((file) => !membership.isMember(file))
  const marks = bearers.map((file) => [file, numberInName(file, set)] as const)
  const byFolder = groupBy([...shares, ...marks.filter(([, index]) => index !== undefined)], ([file]) =>
    dirname(placeOf(file).entry),
  )
  const held = new Map(
    [...byFolder].map(([folder, some]) => [folder, [...new Set(some.map(([, index = 0]) => index))]]),
  )
  const lists = [...held.values()]
  const most = lists.reduce((count, { length }) => Math.max(count, length), 1)
  const step = lists.flatMap((indices) => indices.map((index) => index - indices[0])).reduce(gcd, 0)
  const width = most > Math.ceil(total / 2) ? 1 : step > 1 ? step : Math.ceil(total / most)
  return { held, width, isDealt: width > 1 && step !== 1, isIncomplete: new Set(lists.flat()).size < total }
}

/** Joins the folders of each layout, and so those of layouts that share a folder. */
function joinFolders(layouts: Layout[], positions: Positions): Backup[] {
  const parents = new Map<string, string>()
  function rootOf(folder: string): string {
    let root = folder
    while (parents.has(root)) root = parents.get(root) as string
    if (root !== folder) parents.set(folder, root)
    return root
  }
  const rootOfLayout = ({ held }: Layout): string => rootOf(held.keys().next().value as string)
  for (const layout of layouts) {
    for (const folder of layout.held.keys()) {
      if (rootOf(folder) !== rootOfLayout(layout)) parents.set(rootOf(folder), rootOfLayout(layout))
    }
  }
  const byPosition = (a: string, b: string): number => (positions.get(a) ?? 0) - (positions.get(b) ?? 0)
  return [...groupBy(layouts, rootOfLayout).values()]
    .map((some) => ({
      folders: [...new Set(some.flatMap(({ held }) => [...held.keys()]))].sort(byPosition),
      empties: [],
      layouts: some,
    }))
    .sort((a, b) => byPosition(a.folders[0], b.folders[0]))
}

/** The layouts of a backup that need more folders than it has. */
function cramped({ folders, empties, layouts }: Backup): Layout[] {
  return layouts.filter(({ width, isIncomplete }) => isIncomplete && width > folders.length + empties.length)
}

/** The turn that each folder had, if the shares were dealt round `width` folders. */
function turnsOf({ held }: Layout, width: number): Map<string, number> {
  return new Map([...held].map(([folder, [index]]) => [folder, index % width]))
}

/** The narrowest layout that was dealt round more folders than its backup has. */
function narrowestCramped(backup: Backup): Layout | undefined {
  return lowest(
    cramped(backup).filter(({ isDealt }) => isDealt),
    ({ width }) => width,
  )
}

/** Whether two backups are parts of one, each of which has lost what the other's folders held of it. */
function complete(a: Backup, b: Backup): boolean {
  const [first, second] = [a, b].map(narrowestCramped)
  if (!first || !second) return false
  // Only a folder with several shares shows the width.
  const shown = [first, second].filter(({ held }) => [...held.values()].some(({ length }) => length > 1))
  const width = shown[0]?.width ?? Math.max(first.width, second.width)
  const taken = new Set(turnsOf(first, width).values())
  return (
    shown.every((layout) => layout.width === width) &&
    [...turnsOf(second, width).values()].every((turn) => !taken.has(turn))
  )
}

function joinNeighbours(backups: Backup[]): Backup[] {
  const joined: Backup[] = []
  for (const backup of backups) {
    const last = joined.at(-1)
    if (!last || !complete(last, backup)) joined.push(backup)
    else {
      last.folders = last.folders.concat(backup.folders)
      last.empties = [...new Set([...last.empties, ...backup.empties])]
      last.layouts = last.layouts.concat(backup.layouts)
    }
  }
  return joined
}

/** How far an empty folder is named from a backup. It is 0 in a gap of folders that are named in their turns. */
function distanceOf(empty: string, backup: Backup, positions: Positions): number {
  const offsetOf = (folder: string): number => (positions.get(empty) ?? 0) - (positions.get(folder) ?? 0)
  const dealt = narrowestCramped(backup)
  const turns = new Set(dealt && [...turnsOf(dealt, dealt.width)].map(([folder, turn]) => turn + offsetOf(folder)))
  const [turn] = turns
  if (dealt && turns.size === 1 && turn >= 0 && turn < dealt.width) return 0
  return backup.folders.reduce((sum, folder) => sum + Math.abs(offsetOf(folder)), 0) / backup.folders.length
}

/** Gives out the empty folders: first to the backups that have lost one, and each to a backup that is named near it. */
function giveOut(empties: string[], backups: Backup[], positions: Positions): void {
  const positionOf = (folder: string): number => positions.get(folder) ?? 0
  const distance = (empty: string, backup: Backup): number => distanceOf(empty, backup, positions)
  const free = new Set(empties)
  function serve(isServed: (backup: Backup) => boolean): void {
    for (let waiting = backups.filter(isServed); waiting.length && free.size; waiting = waiting.filter(isServed)) {
      // The nearest pair goes first, among the backups that have had the fewest.
      const fewest = lowest(waiting, (backup) => backup.empties.length)?.empties.length
      const pairs = waiting.flatMap((backup) =>
        backup.empties.length === fewest ? [...free].map((empty) => ({ backup, empty })) : [],
      )
      const { backup, empty } = lowest(pairs, (pair) => distance(pair.empty, pair.backup)) as (typeof pairs)[0]
      backup.empties.push(empty)
      free.delete(empty)
    }
  }
  const hasLostAFolder = (backup: Backup): boolean =>
    cramped(backup).some(({ isDealt, held }) => isDealt || held.size > 1)
  serve(hasLostAFolder)
  serve(({ layouts }) => layouts.some(({ isIncomplete }) => isIncomplete))
  serve(() => true)
  // Two backups that have each lost a disk, and were given one new one, are safer for sharing it.
  for (const backup of backups.filter((one) => !one.empties.length && hasLostAFolder(one))) {
    const nearest = lowest(empties, (empty) => distance(empty, backup))
    if (nearest !== undefined) backup.empties.push(nearest)
  }
  for (const backup of backups) backup.empties.sort((a, b) => positionOf(a) - positionOf(b))
}

/** The backup of each layout. `empties` are the given folders that hold no share. */
export function findBackups(layouts: Layout[], empties: string[], positions: Positions): Map<Layout, Backup> {
  const placed = layouts.filter(({ held }) => held.size)
  const backups = joinFolders(placed, positions)
  giveOut(empties, backups, positions)
  return new Map(joinNeighbours(backups).flatMap((backup) => backup.layouts.map((layout) => [layout, backup])))
}
