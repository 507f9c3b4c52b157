// A run that is killed between two renames leaves shares under temporary names. They are given to the sets that lack
// them.
import { dirname, join } from 'node:path'
import type { Call } from '../../call.ts'
import { groupBy } from '../../collections.ts'
import { isSameFile } from '../../disk/facts.ts'
import { createFileSet, type FileSet, hasEnough, type Share } from '../file-set.ts'
import { readSet } from '../findings.ts'
import { totalOf } from '../formats.ts'
import { familyOf } from '../names.ts'
import { placeOf, type ShareFile } from '../share-file.ts'
import { groupXcodec, identifyXcodec } from './xcodec-sets.ts'
import { identifyZfec, zfecId } from './zfec-sets.ts'

/** For each old file, the given file that has taken its name. */
export type Successors = Map<ShareFile, ShareFile>

const isOld = ([{ leftover }]: Share): boolean => leftover?.kind === 'old'

function donate(set: FileSet, shares: Share[]): void {
  const held = new Set(set.members.values())
  for (const [file, { index }] of shares) if (!held.has(index)) set.donors.set(file, index)
}

/** Finds what stands where each old file was. One that does not say its name is matched by its share number. */
function findSuccessors(olds: Share[], files: ShareFile[]): Successors {
  const successors: Successors = new Map()
  if (!olds.length) return successors
  const slotOf = (file: ShareFile, index?: number, total?: number): string =>
    `${dirname(placeOf(file).store)}/${index}/${total}`
  const byStore = groupBy(files, (file) => placeOf(file).store)
  const bySlot = groupBy(files, (file) => slotOf(file, file.name?.index, file.name?.total))
  for (const [old, { index, set }] of olds) {
    const formerName = old.leftover?.formerName
    const found = formerName
      ? byStore.get(join(dirname(placeOf(old).store), formerName))?.slice(0, 1)
      : bySlot.get(slotOf(old, index, totalOf(set)))
    if (found?.length !== 1) continue
    successors.set(old, found[0])
    old.name = found[0].name
  }
  return successors
}

/** Whether `file` was written nearer in time to one of `these` than to any of `those`. */
function isNearer(file: ShareFile, these: ShareFile[], those: ShareFile[]): boolean {
  const timeOf = ({ facts }: ShareFile): number => Number(facts?.modified)
  const distanceTo = (others: ShareFile[]): number =>
    Math.min(...others.map((other) => Math.abs(timeOf(other) - timeOf(file))))
  return distanceTo(these) <= distanceTo(those)
}

/**
 * Two versions of one length have the same zfec headers, so they pass for one set. If that is so here, takes the newer
 * shares out of `set`, gives it the old files, and returns the newer version.
 */
async function separateVersions(call: Call, set: FileSet, olds: Share[], replaced: ShareFile[]): Promise<FileSet[]> {
  const oldFiles = olds.map(([file]) => file)
  const untouched = [...set.members.keys()].filter((file) => !replaced.includes(file))
  if (!untouched.some((file) => isNearer(file, oldFiles, replaced))) return []
  const together = await readSet(call, set)
  if (together.ok && together.verified && !together.damaged.length) return []
  const newer = createFileSet(zfecId(set.id, 'newer'), 'zfec', identifyZfec(replaced))
  for (const file of replaced) set.members.delete(file)
  donate(set, olds)
  return [newer]
}

/** zfec's leftovers are known only by the names that they had. Returns the versions that it has separated. */
async function donateZfec(call: Call, sets: FileSet[], shares: Share[], successors: Successors): Promise<FileSet[]> {
  const named = shares.filter((share) => isOld(share) && share[0].name)
  const oldsByName = groupBy(named, ([{ name }, { setKey }]) => familyOf(name) + setKey)
  const separated: FileSet[] = []
  for (const set of sets) {
    const candidates = oldsByName.get(`${familyOf(set.name)}${set.key}`)
    if (!candidates || [...set.members.keys()].some(({ pipe }) => pipe)) continue
    // A kill between the link and the rename leaves an old file that is still its own successor.
    const olds = candidates.filter(([old]) => !isSameFile(old.facts, successors.get(old)?.facts))
    const replaced = olds.flatMap(([old]) => successors.get(old) ?? []).filter((file) => set.members.has(file))
    if (replaced.length) separated.push(...(await separateVersions(call, set, olds, [...new Set(replaced)])))
    else donate(set, olds)
  }
  return separated
}

/** An unfinished zfec share belongs to the version that has taken the names of the same run's old files. */
function donateZfecOutputs(sets: FileSet[], shares: Share[], successors: Successors): void {
  const outputs = groupBy(
    shares.filter((share) => !isOld(share)),
    ([{ leftover }, { setKey }]) => `${leftover?.run}/${setKey}`,
  )
  const runBySuccessor = new Map([...successors].map(([old, successor]) => [successor, old.leftover?.run]))
  for (const set of sets) {
    const runs = new Set([...set.members.keys()].map((file) => runBySuccessor.get(file)))
    if (runs.size === 1) donate(set, outputs.get(`${[...runs][0]}/${set.key}`) ?? [])
  }
}

/** The sets of which only old files are left, as where a file system without hard links held the only share. */
function orphanedSets(orphans: FileSet[], sets: FileSet[]): FileSet[] {
  const prefixes = new Set(sets.map(({ name }) => name?.prefix))
  return orphans
    .map((set) => ({ ...set, members: new Map(), donors: set.members }))
    .filter((set) => hasEnough(set) && (set.name ? !prefixes.has(set.name.prefix) : !sets.length))
}

/** Gives each set its donors. Returns the sets that only the leftovers show, and what replaced each old file. */
export async function findDonors(
  call: Call,
  sets: FileSet[],
  files: ShareFile[],
  leftovers: ShareFile[],
): Promise<{ moreSets: FileSet[]; successors: Successors }> {
  const ours = await identifyXcodec(call, leftovers)
  const identified = new Set(ours.map(([file]) => file))
  const theirs = identifyZfec(leftovers.filter((file) => !identified.has(file)))
  const successors = findSuccessors([...ours, ...theirs].filter(isOld), files)

  const oursByKey = groupBy(ours, ([, { setKey }]) => setKey)
  const zfecSets = sets.filter(({ format }) => format === 'zfec')
  for (const set of sets) if (set.format === 'xcodec') donate(set, oursByKey.get(set.key ?? '') ?? [])
  const separated = await donateZfec(call, zfecSets, theirs, successors)
  donateZfecOutputs([...zfecSets, ...separated], theirs, successors)

  const known = new Set(sets.map(({ key }) => key))
  const unknownOlds = (shares: Share[]): Share[] =>
    shares.filter((share) => isOld(share) && !known.has(share[1].setKey))
  const zfecOrphans = groupBy(
    unknownOlds(theirs).filter(([{ name }]) => name),
    ([{ name }, { setKey }]) => familyOf(name) + setKey,
  )
  const orphans = [
    ...groupXcodec(unknownOlds(ours)),
    ...[...zfecOrphans].map(([facts, shares]) => createFileSet(zfecId(facts), 'zfec', shares)),
  ]
  return { moreSets: [...separated, ...orphanedSets(orphans, sets)], successors }
}
