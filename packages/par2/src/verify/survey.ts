// Finds out what is left of a set's files, from the cheapest test to the dearest: whole files by their MD5, slices
// where they belong, and then slices anywhere.
import { sum, toHex } from '../bytes.ts'
import type { Source } from '../files.ts'
import { type Job, md5OfSource } from '../job.ts'
import { tidyName } from '../names.ts'
import { HEAD_BYTES } from '../packets/format.ts'
import type { LoadedSet, Par2Set, SetFile } from '../set.ts'
import { createInventory, type Inventory } from './inventory.ts'
import { createSearcher, type FileSearch } from './search.ts'

/** What was found of one file. */
export interface Finding {
  file: SetFile
  /** The source that has its name. */
  own?: Source
  /** A source that has exactly its bytes: `own`, if it is intact. */
  whole?: Source
}

/** What was found of a set. */
export interface Survey {
  /** In the order of the set's files. */
  findings: Finding[]
  inventory: Inventory
}

/** The offsets from `start` to before `end`. */
interface Gap {
  start: number
  end: number
}

/** Trying every offset is slow and seldom finds more, so beyond this size it is done only if a repair depends on it. */
const ALWAYS_COMBED_BYTES = 2 ** 24

function matchNames(files: SetFile[], sources: Source[]): Finding[] {
  const byName = new Map<string, Source>()
  for (const source of sources) if (!byName.has(tidyName(source.name))) byName.set(tidyName(source.name), source)
  return files.map((file) => ({ file, own: file.spellings.map((name) => byName.get(name)).find(Boolean) }))
}

/** Sets `whole` for the files that are intact, and then for those whose bytes are under another name. */
async function matchWholeFiles(job: Job, findings: Finding[], sources: Source[]): Promise<void> {
  const hashes = new Map<Source, string>()
  for (const finding of findings) {
    const { file, own } = finding
    if (own?.size !== file.size) continue
    hashes.set(own, toHex(await md5OfSource(job, own)))
    if (!file.size || hashes.get(own) === file.md5) finding.whole = own
  }
  const absent = findings.filter(({ file, whole }) => !whole && file.size)
  const sizes = new Set(absent.map(({ file }) => file.size))
  const heads = new Set(absent.map(({ file }) => `${file.size} ${file.headMd5}`))
  const intact = new Set(findings.map(({ whole }) => whole))
  const byContent = new Map<string, Source[]>()
  for (const source of sources.filter(({ size }) => sizes.has(size))) {
    if (!hashes.has(source)) {
      const head = await md5OfSource(job, source, Math.min(HEAD_BYTES, source.size))
      if (!heads.has(`${source.size} ${toHex(head)}`)) continue
      hashes.set(source, toHex(await md5OfSource(job, source)))
    }
    if (intact.has(source)) continue
    const key = `${source.size} ${hashes.get(source)}`
    const copies = byContent.get(key) ?? []
    byContent.set(key, copies)
    copies.push(source)
  }
  for (const finding of absent) finding.whole = byContent.get(`${finding.file.size} ${finding.file.md5}`)?.shift()
}

/** Tries each slice of a file where it belongs, and returns the offsets at which other slices could still start. */
async function matchInPlace(
  job: Job,
  search: FileSearch,
  file: SetFile,
  size: number,
  sliceSize: number,
): Promise<Gap[]> {
  const gaps: Gap[] = []
  let start = 0
  let isBroken = false
  for (let offset = 0; offset < Math.min(size, file.size); offset += sliceSize) {
    const length = Math.min(sliceSize, file.size - offset)
    if (await search.matchAt(offset, length)) {
      if (isBroken) gaps.push({ start, end: offset })
      // A slice that moved may share some bytes with this one.
      start = offset + 1
      isBroken = false
    } else isBroken = true
    await job.advance(length)
  }
  return [...gaps, { start, end: size }]
}

async function searchSources(job: Job, survey: Survey, sources: Source[], set: Par2Set): Promise<void> {
  const { sliceSize, recoverySlices } = set
  const { findings, inventory } = survey
  const whole = new Set(findings.map((finding) => finding.whole))
  const gaps = new Map<Source, Gap[]>()
  for (const source of sources) if (!whole.has(source)) gaps.set(source, [{ start: 0, end: source.size }])
  if (!gaps.size || !inventory.wanted.size) return
  const bytes = sum([...gaps.keys()].map((source) => source.size))
  job.begin('searching', bytes)
  const open = createSearcher(job, inventory, sliceSize)
  for (const { file, own } of findings) {
    if (own && gaps.has(own)) gaps.set(own, await matchInPlace(job, open(own), file, own.size, sliceSize))
  }
  for (const [source, ranges] of gaps) {
    const search = open(source)
    for (const { start, end } of ranges) await search.slide(start, end)
  }
  const lostSlices = inventory.slices.filter((slice) => !slice.location).length
  if (!inventory.wanted.size || (lostSlices <= recoverySlices && bytes > ALWAYS_COMBED_BYTES)) return
  job.begin('searching', bytes)
  for (const source of gaps.keys()) await open(source).comb()
}

/** Reads the sources, and changes nothing. Those that do not have the name of a file of the set are searched too. */
export async function surveyFiles(job: Job, set: LoadedSet, sources: Source[]): Promise<Survey> {
  const { sliceSize } = set.summary
  const survey = { findings: matchNames(set.files, sources), inventory: createInventory(set) }
  job.begin('verifying', sum(sources.map((source) => source.size)))
  await matchWholeFiles(job, survey.findings, sources)
  for (const { file, whole: source } of survey.findings) {
    for (let i = 0; source && i < file.sliceCount; i++) {
      const location = { source, offset: i * sliceSize, size: Math.min(sliceSize, file.size - i * sliceSize) }
      survey.inventory.found(survey.inventory.slices[file.firstSlice + i], location)
    }
  }
  await searchSources(job, survey, sources, set.summary)
  return survey
}
