// A file whose header is gone may still hold blocks. Each set searches the likeliest few such files.

import { dirname } from 'node:path'
import { looksLikeShare } from '@x/fec'
import { groupBy } from '../../collections.ts'
import type { FileSet } from '../file-set.ts'
import { familyOf } from '../names.ts'
import type { ShareFile } from '../share-file.ts'

/** The most files of other names that are searched for the blocks of one set. */
const MAX_UNRELATED = 16
/** A file that holds a share may have twice its size, and this much more, which an archive's header can take. */
const WRAPPING_BYTES = 4096

const sizeOf = ({ facts }: ShareFile): number => facts?.size ?? 0
const folderOf = ({ path }: ShareFile): string => dirname(path)

/** The files on both sides of `size` in a list that is sorted by size. */
function around(bySize: ShareFile[], size: number): ShareFile[] {
  let low = 0
  for (let high = bySize.length; low < high; ) {
    const middle = (low + high) >>> 1
    if (sizeOf(bySize[middle]) < size) low = middle + 1
    else high = middle
  }
  return bySize.slice(Math.max(0, low - MAX_UNRELATED), low + MAX_UNRELATED)
}

/** Those of the files that are nearest to the size of a set's shares. */
function nearestInSize(set: FileSet, bySize: ShareFile[], isWanted: (file: ShareFile) => boolean): ShareFile[] {
  const size = [...set.members.keys()].reduce((most, file) => Math.max(most, sizeOf(file)), 0)
  const distance = (file: ShareFile): number => Math.abs(sizeOf(file) - size)
  return around(bySize, size)
    .filter(
      (file) => isWanted(file) && (looksLikeShare(file.start) || !size || distance(file) <= size + WRAPPING_BYTES),
    )
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, MAX_UNRELATED)
}

/** Gives each set its suspects among the `unknown` files: those named as its shares, and a few of about their size. */
export function findSuspects(sets: FileSet[], unknown: ShareFile[]): void {
  if (!unknown.length) return
  const setsByFamily = groupBy(sets, ({ name }) => familyOf(name))
  const named = unknown.filter(({ name }) => name)
  const byFamily = groupBy(named, ({ name }) => familyOf(name))
  const byFamilyAndFolder = groupBy(named, (file) => `${familyOf(file.name)}/${folderOf(file)}`)
  // Where there are many, one that is named as a share of some set is left to that set.
  const bySize = unknown
    .filter(({ name }) => unknown.length <= MAX_UNRELATED || !name || !setsByFamily.has(familyOf(name)))
    .sort((a, b) => sizeOf(a) - sizeOf(b))

  function namedAlike(set: FileSet): ShareFile[] {
    const family = familyOf(set.name)
    const all = byFamily.get(family) ?? []
    if (all.length <= MAX_UNRELATED || setsByFamily.get(family)?.length === 1) return all
    // Many sets have this name, such as a backup for each day, so only those in its own folders count.
    const folders = new Set([...set.members.keys()].map(folderOf))
    return [...folders].flatMap((folder) => byFamilyAndFolder.get(`${family}/${folder}`) ?? [])
  }

  for (const set of sets) {
    const alike = new Set(namedAlike(set))
    // A pipe can be read for one set only.
    const isFree = (file: ShareFile): boolean => !file.pipe || set.strays.includes(file)
    set.suspects = [...alike]
      .filter(isFree)
      .concat(nearestInSize(set, bySize, (file) => !alike.has(file) && isFree(file)))
  }
}
