// Finds the files of a set that are whole, under any name, by their MD5s.
import { sum, toHex } from '../bytes.ts'
import { CHUNK_BYTES, expectInOrder, type Input } from '../files.ts'
import type { Job } from '../job.ts'
import { HEAD_BYTES } from '../packets/format.ts'
import type { SetFile } from '../set.ts'
import type { Finding, Survey } from './findings.ts'
import type { DamageTest } from './in-place.ts'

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
export async function matchWholeFiles(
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

/** Puts the slices of the files that were found whole into the inventory. */
export function noteWholeFiles({ findings, inventory }: Survey, sliceSize: number): void {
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
