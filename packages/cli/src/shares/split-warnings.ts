import { readdirSync, realpathSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { counted, warn } from '../terminal.ts'
import { groupBy } from './file-set.ts'
import { parseName } from './names.ts'

/** The shares are safely written by now, so a folder that cannot be looked at costs only a warning. */
function orElse<Result>(look: () => Result, fallback: Result): Result {
  try {
    return look()
  } catch {
    return fallback
  }
}

const realFolder = (folder: string): string => orElse(() => realpathSync.native(folder), folder)

/** Warns of each folder that has more of the shares than the set can lose. */
export function warnOfCrowdedFolders(paths: string[], spares: number): void {
  for (const shares of groupBy(paths, (path) => realFolder(dirname(path))).values()) {
    if (shares.length <= spares) continue
    const reason = `it has ${counted(shares.length, 'share')}, and only ${spares} can be lost`
    warn(`losing the folder ${dirname(shares[0])} loses the file: ${reason}; use more folders or a lower -k`)
  }
}

/** Warns of shares in `folders` that have the prefix of the new ones at `paths`, and are not among them. */
export function warnOfOlderShares(paths: string[], folders: string[]): void {
  const { prefix, suffix } = parseName(paths[0]) ?? {}
  const written = new Set(paths.map((path) => join(realFolder(dirname(path)), basename(path))))
  const older = [...groupBy(folders, realFolder)].flatMap(([real, [folder]]) =>
    orElse(() => readdirSync(folder).sort(), [])
      .filter((name) => parseName(name)?.prefix === prefix && parseName(name)?.suffix === suffix && parseName(name))
      .filter((name) => !written.has(join(real, name)))
      .map((name) => join(folder, name)),
  )
  if (!older.length) return
  warn(
    `${counted(older.length, 'leftover share')} of an older set with this name; delete them unless you want that version: ${older.join(', ')}`,
  )
}
