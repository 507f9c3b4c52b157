// Finds out what is left of a set's files, from the cheapest test to the dearest: whole files by their MD5, slices
// where they belong, and then slices anywhere.
import { sum, toHex } from '../bytes.ts'
import { CHUNK_BYTES, expectInOrder, type Input } from '../files.ts'
import { type Job, mapInTurns } from '../job.ts'
import { createNameMatcher } from '../names.ts'
import { HEAD_BYTES, SLICE_CHECKSUM_BYTES } from '../packets/format.ts'
import type { LoadedSet, Par2Set, SetFile } from '../set.ts'
import { checksumsInPlace, createDamageTest, type DamageTest } from './in-place.ts'
import { createInventory, type Inventory } from './inventory.ts'
import { createSearcher, type FileSearch } from './search.ts'

/** What was found of one file. */
export interface Finding {
  file: SetFile
  /** False for a folder, an unusable name, and a name that the caller cannot write. */
  isWritable: boolean
  /** The source that has its name. */
  own?: Input
  /** A source that has exactly its bytes: `own`, if it is intact. */
  whole?: Input
  /** Whether `own` was taken to be damaged on the evidence of a slice's CRC-32, before its MD5 was complete. */
  isPresumedDamaged?: boolean
}

/** What was found of a set. */
export interface Survey {
  /** In the order of the set's files. */
  findings: Finding[]
  inventory: Inventory
}

/** The offsets from `start` to before `end`. */
interface Range {
  start: number
  end: number
}

/** Trying every offset is slow and seldom finds more, so beyond this size it is done only if a repair depends on it. */
const ALWAYS_COMBED_BYTES = 2 ** 24

/** The MD5 of the first `size` bytes, unless some cannot be read or `isDamaged` says so. It counts as progress. */
async function md5IfReadable(
  job: Job,
  { sectors }: Input,
  size: number,
  isDamaged?: DamageTest,
): Promise<string | undefined> {
  const hash = job.createMd5()
  for (let at = 0; at < size; at += CHUNK_BYTES) {
    const length = Math.min(CHUNK_BYTES, size - at)
    const chunk = await sectors.readAround(at, length, job.advance)
    if (isDamaged?.(chunk)) return undefined
    hash.update(chunk)
    await job.advance(length)
  }
  return sectors.gapWithin(0, size) ? undefined : toHex(hash.digest())
}

function addTo<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item])
}

/** Sets `whole` for the files that are intact, and then for those whose bytes are under another name. */
async function matchWholeFiles(
  job: Job,
  findings: Finding[],
  sources: Input[],
  testOf: (file: SetFile) => DamageTest | undefined,
): Promise<void> {
  const hashes = new Map<Input, string | undefined>()
  expectInOrder(findings.map(({ own }) => own))
  for (const finding of findings) {
    const { file, own } = finding
    if (own?.size !== file.size) continue
    const test = testOf(file)
    const md5 = await md5IfReadable(job, own, own.size, test)
    if (test && !md5) finding.isPresumedDamaged = true
    else hashes.set(own, md5)
    if (!file.size || md5 === file.md5) finding.whole = own
  }
  const absent = findings.filter(({ file, whole }) => !whole && file.size)
  const sizes = new Set(absent.map(({ file }) => file.size))
  const byHead = new Map<string, Finding[]>()
  for (const finding of absent) addTo(byHead, `${finding.file.size} ${finding.file.headMd5}`, finding)
  const intact = new Set(findings.map(({ whole }) => whole))
  const byContent = new Map<string, Input[]>()
  const candidates = sources.filter(({ size }) => sizes.has(size))
  expectInOrder(candidates.filter((source) => !hashes.has(source)))
  for (const source of candidates) {
    if (!hashes.has(source)) {
      const head = await md5IfReadable(job, source, Math.min(HEAD_BYTES, source.size))
      if (!byHead.get(`${source.size} ${head}`)?.some(({ own }) => own !== source)) continue
      hashes.set(source, await md5IfReadable(job, source, source.size))
    }
    if (!intact.has(source)) addTo(byContent, `${source.size} ${hashes.get(source)}`, source)
  }
  // A copy serves one file, so those that can be written choose first.
  absent.sort((a, b) => Number(b.isWritable) - Number(a.isWritable))
  for (const finding of absent) finding.whole = byContent.get(`${finding.file.size} ${finding.file.md5}`)?.shift()
}

/** Tries each slice of a file where it belongs, and returns the offsets at which other slices could still start. */
async function matchInPlace(
  job: Job,
  search: FileSearch,
  file: SetFile,
  source: Input,
  sliceSize: number,
): Promise<Range[]> {
  const { size } = source
  const checksums = await checksumsInPlace(job, source, Math.floor(Math.min(size, file.size) / sliceSize), sliceSize)
  const gaps: Range[] = []
  let start = 0
  let isBroken = false
  for (let offset = 0, at = 0; offset < Math.min(size, file.size); offset += sliceSize, at += SLICE_CHECKSUM_BYTES) {
    const length = Math.min(sliceSize, file.size - offset)
    const isHashed = at < checksums.length
    if (await (isHashed ? search.matchHashed(offset, checksums.subarray(at)) : search.matchAt(offset, length))) {
      if (isBroken) gaps.push({ start, end: offset })
      // A slice that moved may share some bytes with this one.
      start = offset + 1
      isBroken = false
    } else isBroken = true
    await job.advance(isHashed ? 0 : length)
  }
  return [...gaps, { start, end: size }]
}

async function searchSources(job: Job, survey: Survey, sources: Input[], set: Par2Set): Promise<void> {
  const { sliceSize, recoverySlices } = set
  const { findings, inventory } = survey
  const whole = new Set(findings.map((finding) => finding.whole))
  const gaps = new Map<Input, Range[]>()
  for (const source of sources) if (!whole.has(source)) gaps.set(source, [{ start: 0, end: source.size }])
  if (!gaps.size || !inventory.wanted.size) return
  const bytes = sum([...gaps.keys()].map((source) => source.size))
  job.begin('searching', bytes)
  const open = createSearcher(job, inventory, sliceSize)
  expectInOrder(findings.map(({ own }) => (whole.has(own) ? undefined : own)))
  for (const { file, own } of findings) {
    if (own && gaps.has(own)) gaps.set(own, await matchInPlace(job, open(own), file, own, sliceSize))
  }
  expectInOrder(gaps.keys())
  for (const [source, ranges] of gaps) {
    const search = open(source)
    for (const { start, end } of ranges) await search.slide(start, end)
  }
  const lostSlices = inventory.slices.filter((slice) => !slice.location).length
  if (!inventory.wanted.size || (lostSlices <= recoverySlices && bytes > ALWAYS_COMBED_BYTES)) return
  job.begin('searching', bytes)
  for (const source of gaps.keys()) await open(source).comb()
}

function noteWholeFiles({ findings, inventory }: Survey, sliceSize: number): void {
  for (const { file, whole: source } of findings) {
    for (let i = 0; source && i < file.sliceCount; i++) {
      const location = { source, offset: i * sliceSize, size: Math.min(sliceSize, file.size - i * sliceSize) }
      inventory.found(inventory.slices[file.firstSlice + i], location)
    }
  }
}

/** Completes the MD5s of the files that were presumed damaged, and says whether any is intact after all. */
export async function clearPresumed(job: Job, survey: Survey, sliceSize: number): Promise<boolean> {
  // A source that is about to be renamed cannot also stay.
  const taken = new Set(survey.findings.map(({ whole }) => whole))
  const presumed = survey.findings.filter(({ isPresumedDamaged, own }) => isPresumedDamaged && !taken.has(own))
  if (presumed.length) job.begin('verifying', sum(presumed.map(({ file }) => file.size)))
  for (const finding of presumed) {
    const { file, own } = finding
    if ((await md5IfReadable(job, own as Input, file.size)) === file.md5) finding.whole = own
  }
  noteWholeFiles(survey, sliceSize)
  return presumed.some(({ whole }) => whole)
}

/**
 * Reads the sources, and changes nothing. Those that do not have the name of a file of the set are searched too. With
 * `expectsDamage`, a large file's MD5 is given up at its first wrong slice, which makes an intact one a little slower.
 */
export async function surveyFiles(
  job: Job,
  set: LoadedSet,
  sources: Input[],
  unwritable: Set<string>,
  expectsDamage: boolean,
): Promise<Survey> {
  const { sliceSize } = set.summary
  const ownOf = createNameMatcher(sources)
  const findings = await mapInTurns(job, set.files, (file) => ({
    file,
    own: ownOf(file),
    isWritable: !file.fault && !file.isFolder && !unwritable.has(file.name),
  }))
  const survey: Survey = { findings, inventory: await createInventory(job, set) }
  job.begin('verifying', sum(sources.map((source) => source.size)))
  await matchWholeFiles(job, findings, sources, ({ size, checksums }) =>
    expectsDamage && checksums && size > CHUNK_BYTES ? createDamageTest(job, checksums, sliceSize) : undefined,
  )
  noteWholeFiles(survey, sliceSize)
  await job.advance()
  await searchSources(job, survey, sources, set.summary)
  return survey
}
