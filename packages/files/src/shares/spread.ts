// Whether a set that lies in several folders can lose any one of them.
import { dirname } from 'node:path'
import type { Warning } from '../call.ts'
import { groupBy } from '../collections.ts'
import { type Findings, isFaulty } from './findings.ts'
import { placeOf } from './share-file.ts'

/** A good copy of a share. */
export interface Copy {
  index: number
  /** The real paths of the folders that it depends on: one, or two for a link. */
  folders: string[]
}

/** The folders without which fewer than `needed` different shares are left. */
export function criticalAmong(copies: Copy[], needed: number): string[] {
  const byIndex = [...groupBy(copies, ({ index }) => index).values()]
  const losses = byIndex.flatMap((same) =>
    [...new Set(same[0].folders)].filter((folder) => same.every(({ folders }) => folders.includes(folder))),
  )
  return [...groupBy(losses, (folder) => folder)]
    .filter(([, lost]) => byIndex.length - lost.length < needed)
    .map(([folder]) => folder)
}

/** The folders, as they were given, whose loss would lose the file. None for a set that lies in one folder. */
export function criticalFolders({ report, files }: Findings): string[] {
  const stored = [...files].filter(
    ([{ facts, pipe }, { index }]) => facts?.kind === 'file' && !pipe && index !== undefined,
  )
  if (!report.ok || new Set(stored.map(([{ path }]) => dirname(path))).size < 2) return []
  const spellings = new Map(stored.reverse().map(([file]) => [dirname(placeOf(file).entry), dirname(file.path)]))
  if (spellings.size < 2) return []
  const copies = stored
    .filter(([, share]) => !isFaulty(share))
    .map(([file, { index = 0 }]) => ({ index, folders: [placeOf(file).entry, placeOf(file).store].map(dirname) }))
  return criticalAmong(copies, report.set.dataShards)
    .flatMap((folder) => spellings.get(folder) ?? [])
    .sort()
}

/** The warning for a set that cannot lose one of `folders`. */
export function criticalWarning(file: string | undefined, folders: string[]): Warning {
  const which = folders.length > 1 ? `any one of the folders ${folders.join(', ')}` : `the folder ${folders[0]}`
  return { reason: 'critical-folder', message: `losing ${which} loses ${file ?? 'the file'}`, path: folders[0] }
}
