// The folders for a set's missing shares, chosen so that it can again lose any one of them.
import { constants } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { ShareSet } from '@x/fec'
import { addTo, groupBy, lowest, remembering } from '../../collections.ts'
import { orNothing, realPath, whyDenied } from '../../disk/facts.ts'
import type { FileSet } from '../file-set.ts'
import { totalOf } from '../formats.ts'
import { placeOf } from '../share-file.ts'
import { type Copy, criticalAmong } from '../spread.ts'
import type { Survey } from '../survey.ts'
import { type Backup, findBackups, type Layout, layoutOf } from './backups.ts'

/** Chooses folders for one set, and returns them as they were given. `copies` are what it will have by then. */
export interface Placement {
  folderFor(index: number, copies: Copy[]): string
  /** More copies for a set that could not lose one of its folders, if there are folders enough to change that. */
  reinforcements(copies: Copy[]): { index: number; folder: string }[]
}

const countIn = (folder: string, copies: Copy[]): number => copies.filter(({ folders }) => folders[0] === folder).length

/** The folders of the sets that lie wherever this one does, which it has probably lost. */
function foldersOfCompanions({ held }: Layout, spreadsByFolder: Map<string, string[][]>): string[] {
  const rarest = lowest(held.keys(), (folder) => spreadsByFolder.get(folder)?.length ?? 0) as string
  const spreads = spreadsByFolder.get(rarest) ?? []
  return spreads.filter((folders) => [...held.keys()].every((folder) => folders.includes(folder))).flat()
}

/** The folders that a spread set may use: its own, the empty ones of its backup, and others of it as it needs them. */
function foldersOfSpreadSet(layout: Layout, shape: ShareSet, backup: Backup, companions: string[]): string[] {
  const forSafety = shape.parityShards && layout.held.size > 1 ? Math.ceil(totalOf(shape) / shape.parityShards) : 0
  const folders = new Set(layout.held.keys())
  function widen(candidates: string[]): void {
    for (const folder of candidates) {
      if (folders.size >= Math.max(layout.width, forSafety)) return
      folders.add(folder)
    }
  }
  widen(companions)
  for (const folder of backup.empties) folders.add(folder)
  widen(backup.folders)
  return [...folders]
}

function reinforce(shape: ShareSet, usable: string[], copies: Copy[]): Copy[] {
  const unused = usable.filter((folder) => !countIn(folder, copies))
  const used = new Set(copies.map(({ folders }) => folders[0]))
  const wouldEvenSpreadDo = Math.ceil(totalOf(shape) / usable.length) <= shape.parityShards
  const added: Copy[] = []
  if (used.size < 2 || !unused.length || !wouldEvenSpreadDo) return added
  for (;;) {
    const all = [...copies, ...added]
    const critical = criticalAmong(all, shape.dataShards).find((folder) => used.has(folder))
    const isOnlyThere = ({ index }: Copy): boolean =>
      all.every((copy) => copy.index !== index || copy.folders.includes(critical ?? ''))
    const exposed = copies.find(isOnlyThere)
    if (!exposed) return added
    added.push({ index: exposed.index, folders: [lowest(unused, (folder) => countIn(folder, added)) as string] })
  }
}

/** Works out which folders belong together, from the survey as it is now. Changes nothing. */
export function createPlacements(survey: Survey): (set: FileSet, shape: ShareSet) => Placement {
  const realOf = remembering((folder: string): string => orNothing(() => realPath(folder)) ?? resolve(folder))
  const spellings = new Map([...groupBy(survey.allFolders, realOf)].map(([real, [first]]) => [real, first]))
  const positions = new Map([...spellings.keys()].map((folder, i) => [folder, i]))
  const named = new Set(survey.folders.map(realOf))
  const occupied = new Set(survey.files.map((file) => dirname(placeOf(file).entry)))
  const layouts = new Map(survey.sets.filter(({ shape }) => shape).map((set) => [set, layoutOf(set, survey)]))
  const empties = [...named].filter((folder) => !occupied.has(folder))
  const backups = findBackups([...layouts.values()], empties, positions)
  const spreads = new Map(
    [...layouts.values()].map(({ held }) => [[...held.keys()].sort().join('\0'), [...held.keys()]]),
  )
  const spreadsByFolder = new Map<string, string[][]>()
  for (const folders of spreads.values()) for (const folder of folders) addTo(spreadsByFolder, folder, folders)
  const isWritable = remembering((folder: string): boolean => !whyDenied(folder, constants.W_OK))
  const spell = (folder: string): string => spellings.get(folder) ?? folder

  return (set, shape): Placement => {
    const layout = layouts.get(set) ?? layoutOf(set, survey)
    const own = [...layout.held.keys()]
    const backup = backups.get(layout) ?? { folders: own, empties, layouts: [] }
    const chosen =
      layout.width > 1
        ? foldersOfSpreadSet(layout, shape, backup, foldersOfCompanions(layout, spreadsByFolder))
        : [...own.filter((folder) => named.has(folder)), ...backup.empties]
    const usable = chosen.filter(isWritable).sort((a, b) => (positions.get(a) ?? 0) - (positions.get(b) ?? 0))
    return {
      folderFor(index: number, copies: Copy[]): string {
        // Among the folders with the fewest, the one whose turn it was when the shares were dealt.
        const hadTurn = (folder: string): boolean =>
          copies.some((copy) => copy.folders[0] === folder && (copy.index - index) % usable.length === 0)
        const fewest = lowest(usable, (folder) => 2 * countIn(folder, copies) - +hadTurn(folder))
        return spell(fewest ?? own.find(isWritable) ?? chosen[0] ?? own[0] ?? copies[0].folders[0])
      },
      reinforcements: (copies): { index: number; folder: string }[] =>
        reinforce(shape, usable, copies).map(({ index, folders }) => ({ index, folder: spell(folders[0]) })),
    }
  }
}
