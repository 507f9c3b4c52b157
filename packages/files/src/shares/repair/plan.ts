// Planning: which share each name is to hold. It writes nothing, and objections.ts has the last word.
import { basename, dirname, join } from 'node:path'
import type { ShareReport, ShareSet } from '@x/fec'
import { range } from '@x/support/arrays'
import { fileAt, orNothing } from '../../disk/facts.ts'
import { hasCode } from '../../problems.ts'
import { filesOf, numberInName } from '../file-set.ts'
import { type Findings, isArchive, isFaulty } from '../findings.ts'
import { totalOf } from '../formats.ts'
import { DEFAULT_SUFFIX, familyOf, formatName, parseName } from '../names.ts'
import { findPlace, type Place, placeOf, type ShareFile } from '../share-file.ts'
import type { Copy } from '../spread.ts'
import type { Catalog } from './catalog.ts'
import type { Placement } from './placement.ts'

/** A share to write. A plan has each name, and each file behind a name, at most once. */
export interface Rewrite {
  path: string
  place: Place
  index: number
  /** The given file that has the name now. */
  occupant?: ShareFile
  /** Set if the name is a link to a file that another share needs. The link is replaced, and that file is not. */
  replacesLink: boolean
}

/** What a plan is made from, beside a set's findings. */
export interface Surroundings {
  catalog: Catalog
  placement: Placement
  /** The folder for missing shares, if the caller named one. */
  folder?: string
}

type Finding = [ShareFile, ShareReport]

/** Whether the bytes under a file's name are others after `rewrite`. */
export function isReplacedBy(file: ShareFile, { place, occupant, replacesLink }: Rewrite): boolean {
  const { entry, store } = placeOf(file)
  return file === occupant || entry === place.entry || (!replacesLink && store === place.store)
}

/** Whether a link leads to a file that is named as another share, of this set or of another. */
function leadsToAnotherShare(path: string, { store, links }: Place, catalog: Catalog): boolean {
  const [own, other] = [parseName(path), parseName(store)]
  if (!links || !other || !catalog.isNameOfASet(other)) return false
  return familyOf(own) !== familyOf(other) || own?.index !== other.index
}

/** The findings without the links to files that are among them under another name, and are put right through that. */
function withoutAliases({ files }: Findings, catalog: Catalog): Finding[] {
  return [...files].filter(([file]) => {
    const owner = catalog.ownerOf(file)
    return owner === file || !files.has(owner) || leadsToAnotherShare(owner.path, placeOf(owner), catalog)
  })
}

/** A damaged share is rewritten where it is, and a missing one under its own name. */
export function planRepair(
  findings: Findings,
  shape: ShareSet,
  { catalog, placement, folder }: Surroundings,
): Rewrite[] {
  const { set, files } = findings
  const total = totalOf(shape)
  const holders = [...files].filter(([, { index }]) => index !== undefined).map(([file]) => file)
  const homes = new Set([...holders, ...set.donors.keys()].map((file) => dirname(placeOf(file).entry)))
  const { prefix, suffix } = set.name ?? {
    prefix: basename((holders[0] ?? filesOf(set)[0]).path),
    suffix: DEFAULT_SUFFIX,
  }
  const nameOf = (index: number): string => formatName({ prefix, index, total, suffix })
  const distinct = withoutAliases(findings, catalog)
  /** By the real path of each name. */
  const plan = new Map<string, Rewrite>()

  /** Says what a name is to hold, in place of anything that was said of it before. */
  function assign(path: string, index: number, given?: ShareFile): void {
    const seen = given ? placeOf(given) : findPlace(path)
    const occupant =
      given ??
      catalog.occupantOf(
        seen,
        orNothing(() => fileAt(path)),
      )
    const place = occupant ? placeOf(occupant) : seen
    const owner = occupant ? catalog.ownerOf(occupant) : catalog.filesAt(place.store)[0]
    const isShared =
      (owner !== undefined && placeOf(owner).entry !== place.entry) ||
      [...plan.values()].some(
        (other) => other.place.store === place.store && other.place.entry !== place.entry && !other.replacesLink,
      )
    const isLoop = hasCode(occupant?.error, 'ELOOP')
    const replacesLink = isLoop || (place.links > 0 && (isShared || leadsToAnotherShare(path, place, catalog)))
    plan.set(place.entry, { path, place, index, occupant, replacesLink })
  }

  /** The good copies that there will be once the plan so far is carried out. */
  function copies(): Copy[] {
    const kept = distinct.filter(([file, share]) => !isFaulty(share) && !plan.has(placeOf(file).entry))
    return [
      ...kept.map(([file, { index = 0 }]) => ({ index, folders: [dirname(placeOf(file).entry)] })),
      ...[...plan.values()].map(({ index, place }) => ({ index, folders: [dirname(place.entry)] })),
    ]
  }

  /** A share of another set in a folder of its own is no sign of where ours belongs. */
  function isInOurPlace([file, { status }]: Finding): boolean {
    const isOtherVersion = catalog.setsOf(file).some(({ version, host }) => version && host === set)
    return status !== 'foreign' || isOtherVersion || homes.has(dirname(placeOf(file).entry))
  }

  function rewriteFaulty(): void {
    const goodAtFirst = new Set(copies().map(({ index }) => index))
    for (const finding of distinct) {
      const [file, share] = finding
      const [named, held] = [numberInName(file, set), share.index]
      if (!isFaulty(share) || isArchive(set, file, share)) continue
      if (held !== undefined) {
        // A share under the wrong name gives way to the one of that name, unless the two have merely swapped names.
        const keepsItsOwn = named === undefined || (goodAtFirst.has(named) && !goodAtFirst.has(held))
        assign(file.path, keepsItsOwn ? held : named, file)
      } else if (named !== undefined && isInOurPlace(finding)) {
        const isBlank = share.status === 'unreadable' && (file.facts?.size ?? Infinity) <= 1
        if (isBlank || folder === undefined) assign(file.path, named, file)
      }
    }
  }

  function placeMissing(index: number): void {
    const bearer = [...files].find((finding) => numberInName(finding[0], set) === index && isInOurPlace(finding))?.[0]
    const donor = [...set.donors].find(([, number]) => number === index)?.[0]
    if (folder === undefined && bearer) assign(bearer.path, index, bearer)
    else
      assign(join(folder ?? (donor ? dirname(donor.path) : placement.folderFor(index, copies())), nameOf(index)), index)
  }

  function firstMissing(): number | undefined {
    const present = new Set(copies().map(({ index }) => index))
    return range(0, total).find((index) => !present.has(index) && !placed.has(index))
  }

  rewriteFaulty()
  // Taking the name of a misnamed share makes that one missing in turn. Each is placed once, so this ends.
  const placed = new Set<number>()
  for (let index = firstMissing(); index !== undefined; index = firstMissing()) {
    placed.add(index)
    placeMissing(index)
  }
  if (folder === undefined) {
    for (const copy of placement.reinforcements(copies())) assign(join(copy.folder, nameOf(copy.index)), copy.index)
  }
  return [...plan.values()].sort((a, b) => a.index - b.index)
}
