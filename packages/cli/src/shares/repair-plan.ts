// Where each damaged or missing share belongs. Making the plan writes nothing, and repair-checks.ts has the last word.
import { constants } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { looksLikeShare, type ShareReport, type ShareSet } from '@x/fec'
import { isSameFile } from '../input.ts'
import { type FileSet, familyOf, groupBy, totalOf } from './file-set.ts'
import { type Findings, isFaulty } from './findings.ts'
import { formatName } from './names.ts'
import { type GivenFiles, type ShareFile, statsOf, whyDenied } from './share-file.ts'

/** A share to write. */
export interface Rewrite {
  path: string
  index: number
  /** The given file that is there now. */
  occupant?: ShareFile
}

/** What a plan is made from, beside a set's findings. */
export interface Surroundings extends GivenFiles {
  sets: FileSet[]
  /** The folder for missing shares, if the user named one. */
  outputDir?: string
}

/** Whether two given paths lead to one file. */
export function areSameFile(a: ShareFile, b: ShareFile | undefined): boolean {
  return a === b || (!!a.stats && !!b?.stats && isSameFile(a.stats, b.stats))
}

const folderOf = ({ path }: { path: string }): string => resolve(dirname(path))

/** Blocks can also turn up inside another file, such as an archive of the shares, which is no share to be rewritten. */
function isDamagedShare(set: FileSet, file: ShareFile, share: ShareReport): boolean {
  if (share.index === undefined || !isFaulty(share)) return false
  return set.format === 'zfec' || !share.shifted || file.name !== undefined || looksLikeShare(file.start)
}

/**
 * The folder for a missing share: of the folders given, the one with the fewest of this set, which may be an empty
 * disk; or else that of the first share. A read-only folder is the last choice.
 */
function folderForMissing(members: ShareFile[], planned: Rewrite[], { folders, files }: Surroundings): string {
  const held = [...members, ...planned.filter(({ occupant }) => !occupant)].map(folderOf)
  const countIn = (folder: string): number => held.filter((other) => other === resolve(folder)).length
  const isEmpty = (folder: string): boolean => !files.some((file) => folderOf(file) === resolve(folder))
  const choices = [
    ...folders.filter((folder) => countIn(folder) || isEmpty(folder)).sort((a, b) => countIn(a) - countIn(b)),
    ...members.map(({ path }) => dirname(path)),
  ]
  return choices.find((folder) => !whyDenied(folder, constants.W_OK)) ?? choices[0]
}

/** A damaged share is rewritten where it is, and a missing one beside the others, named as they are. */
export function planRepair({ set, files }: Findings, shape: ShareSet, surroundings: Surroundings): Rewrite[] {
  const total = totalOf(shape)
  const members = [...files.keys()].filter((file) => files.get(file)?.index !== undefined)
  const { prefix, suffix } = set.name ?? { prefix: basename(members[0].path), suffix: '.fec' }
  const numberInName = ({ name }: ShareFile): number | undefined =>
    name && familyOf(name) === familyOf(set.name) ? name.index : undefined
  const rewrites: Rewrite[] = []
  const isTaken = (file: ShareFile): boolean => rewrites.some(({ occupant }) => areSameFile(file, occupant))
  const goodCopies = groupBy(
    [...files].filter(([, share]) => !isFaulty(share)),
    ([, { index }]) => index,
  )
  const hasGoodCopy = (index: number): boolean => goodCopies.get(index)?.some(([file]) => !isTaken(file)) ?? false

  for (const [file, share] of files) {
    const named = numberInName(file)
    const isBlank = share.status === 'unreadable' && file.stats !== undefined && file.stats.size <= 1
    if (isTaken(file) || !(isDamagedShare(set, file, share) || (isBlank && named !== undefined))) continue
    // A share under the wrong name gives way to the one of that name, unless the two have merely swapped names.
    const own = share.index ?? (named as number)
    const index = named !== undefined && (!hasGoodCopy(named) || hasGoodCopy(own)) ? named : own
    rewrites.push({ path: file.path, index, occupant: file })
  }

  function placeFor(index: number): string {
    const name = formatName({ prefix, index, total, suffix })
    const bearers = [...files].filter(([file]) => numberInName(file) === index && !isTaken(file))
    if (surroundings.outputDir !== undefined) return join(surroundings.outputDir, name)
    // A share of another set in a folder of its own is no sign of where ours belongs.
    const isOurPlace = ([file, { status }]: [ShareFile, ShareReport]): boolean =>
      status !== 'foreign' || members.some((member) => folderOf(member) === folderOf(file))
    return bearers.find(isOurPlace)?.[0].path ?? join(folderForMissing(members, rewrites, surroundings), name)
  }

  // Taking the name of a misnamed share makes that one missing in turn.
  const nextMissing = (): number | undefined =>
    [...Array(total).keys()].find(
      (index) => !hasGoodCopy(index) && !rewrites.some((rewrite) => rewrite.index === index),
    )
  for (let index = nextMissing(); index !== undefined; index = nextMissing()) {
    const path = placeFor(index)
    const there = { path, stats: statsOf(path), start: new Uint8Array(0) }
    const occupant =
      surroundings.files.find((file) => resolve(file.path) === resolve(path)) ??
      surroundings.files.find((file) => areSameFile(file, there))
    rewrites.push({ path, index, occupant })
  }
  return rewrites.sort((a, b) => a.index - b.index)
}
