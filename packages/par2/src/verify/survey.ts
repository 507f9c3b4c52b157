// Finds out what is left of a set's files, from the cheapest test to the dearest: whole files by their MD5, slices
// where they belong, and then slices anywhere.
import { sum } from '../bytes.ts'
import { CHUNK_BYTES, expectInOrder, type Input } from '../files.ts'
import { type Job, mapInTurns } from '../job.ts'
import { createNameMatcher } from '../names.ts'
import { SLICE_CHECKSUM_BYTES } from '../packets/format.ts'
import type { LoadedSet, Par2Set, SetFile } from '../set.ts'
import type { Survey } from './findings.ts'
import { checksumsInPlace, createDamageTest } from './in-place.ts'
import { createInventory } from './inventory.ts'
import { createSearcher, type FileSearch } from './search.ts'
import { matchWholeFiles, noteWholeFiles } from './whole-files.ts'

/** The offsets from `start` to before `end`. */
interface Range {
  start: number
  end: number
}

/** Trying every offset is slow and seldom finds more, so beyond this size it is done only if a repair depends on it. */
const ALWAYS_COMBED_BYTES = 2 ** 24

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
