// The shares are safely written by now, so a folder that cannot be looked at costs only a warning.
import { dirname, join } from 'node:path'
import type { Call } from '../call.ts'
import { groupBy } from '../collections.ts'
import { namesIn, orNothing, realPath } from '../disk/facts.ts'
import { parseName } from './names.ts'
import { findPlace } from './share-file.ts'

const realFolder = (folder: string): string => orNothing(() => realPath(folder)) ?? folder

/** Warns if the set can lose no share or, if it `isSpread`, of each folder that has more shares than it can lose. */
export function warnOfWeakness(call: Call, paths: string[], spares: number, isSpread: boolean): void {
  if (!spares)
    call.warn({ reason: 'no-parity', message: 'there is no spare share, so losing any share loses the file' })
  if (!spares || !isSpread) return
  for (const shares of groupBy(paths, (path) => realFolder(dirname(path))).values()) {
    if (shares.length <= spares) continue
    const path = dirname(shares[0])
    const message = `losing the folder ${path} loses the file: it has ${shares.length} shares, and only ${spares} can be lost`
    call.warn({ reason: 'critical-folder', message, path })
  }
}

/** Warns of shares in `folders` that have the prefix of the new ones at `paths`, and are not among them. */
export function warnOfOlderShares(call: Call, paths: string[], folders: string[]): void {
  const ours = parseName(paths[0])
  const isNamesake = (name: string): boolean => {
    const other = parseName(name)
    return other !== undefined && other.prefix === ours?.prefix && other.suffix === ours.suffix
  }
  const written = new Set(paths.map((path) => findPlace(path).entry))
  const older = [...groupBy(folders, realFolder).values()]
    .flatMap(([folder]) =>
      (orNothing(() => namesIn(folder)) ?? []).filter(isNamesake).map((name) => join(folder, name)),
    )
    .filter((path) => !written.has(findPlace(path).entry))
  if (!older.length) return
  const what = `${older.length} leftover share${older.length > 1 ? 's' : ''} of an older set with this name`
  const message = `${what}; delete them unless you want that version: ${older.join(', ')}`
  call.warn({ reason: 'older-shares', message, path: older[0] })
}
