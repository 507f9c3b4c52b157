// Turns a set's packets into a description of its files.
import { viewOf } from '@x/support/arrays'
import { fromHex, readUint64, sum, toHex } from './bytes.ts'
import { type Naming, nameEntry, type Par2UnusableName, settleNames } from './entries.ts'
import { type Par2Input, sourcesOf } from './files.ts'
import { type Job, mapInTurns, startJob } from './job.ts'
import { MAX_SLICE_SIZE, MAX_SLICES } from './limits.ts'
import { type NameRule, nameRuleOf, type Par2NameOptions } from './names.ts'
import type { Par2Options } from './options.ts'
import { type Collection, collectPackets, type Par2VolumeReport, type RecoverySlice } from './packets/collect.ts'
import { FILE_DESCRIPTION, HASH_BYTES, SLICE_CHECKSUM_BYTES } from './packets/format.ts'
import { decodeText, withoutFill } from './packets/text.ts'

/** A file that a set protects. */
export interface Par2FileInfo {
  /** Relative to the base folder, with `/` between its parts. Links on your disk are not checked. */
  name: string
  /** The names that count as this file's own, best first: with any `\` that the set has, and with other accents. */
  spellings: string[]
  /** The name as the set has it, if that differs from `name`. */
  storedName?: string
  /** The name as the packet has it, if that is not UTF-8. A disk may still have the file under these bytes. */
  rawName?: Uint8Array
  size: number
  /** In hexadecimal. */
  md5: string
}

/** What is known of the .par2 files, even if they cannot be used. */
export interface Par2Origin {
  /** The program that wrote the set. */
  creator?: string
  volumes: Par2VolumeReport[]
}

/** A set that has been read. Pass it to `verifyPar2` or `repairPar2`; its .par2 files must stay readable. */
export interface Par2Set extends Par2Origin {
  ok: true
  /** In hexadecimal. */
  setId: string
  sliceSize: number
  sliceCount: number
  /** The intact recovery slices. Each can stand in for one lost slice. */
  recoverySlices: number
  /** Sorted by name. */
  files: Par2FileInfo[]
  /** The empty folders that the set lists, sorted. Their names are as safe as those of `files`. */
  folders: string[]
  /** The entries that are left out of `files` and `folders` because of their names. They cannot be repaired. */
  unusable: Par2UnusableName[]
}

/** The .par2 files cannot be used. */
export interface Par2SetFailure extends Par2Origin {
  ok: false
  /**
   * - `no-main-packet`: the list of files is lost or invalid.
   * - `missing-description`: the name and size of a file are lost.
   * - `unsafe-name`: every name in the set is unusable.
   * - `over-limit`: a size or count is above the limits of this package.
   * - `par1`: a file is in the older format PAR1, which is not supported. Its first 8 bytes are enough to tell.
   */
  reason: 'no-main-packet' | 'missing-description' | 'unsafe-name' | 'over-limit' | 'par1'
  /** The same in a sentence. It may quote a name from a packet. */
  message: string
}

/** An entry with all that the packets say of it. */
export interface SetFile extends Naming {
  size: number
  md5: string
  /** The bodies of its FileDesc and UniFileN packets. */
  description: Uint8Array
  unicodeName?: Uint8Array
  headMd5: string
  /** The numbers of its slices in the code. A file that is only checked has none. */
  firstSlice: number
  sliceCount: number
  /** `SLICE_CHECKSUM_BYTES` for each slice. Without them, the file can only be checked whole. */
  checksums?: Uint8Array
}

/** A set with the parts that callers do not see. */
export interface LoadedSet {
  ok: true
  summary: Par2Set
  setId: Uint8Array
  /** The body of the Main packet. */
  main: Uint8Array
  /** In the order of their slices. */
  files: SetFile[]
  /** Sorted by exponent. */
  recovery: RecoverySlice[]
}

type Failure = Pick<Par2SetFailure, 'reason' | 'message'>

const MAIN = { fileCount: 8, ids: 12 } as const

const loadedSets = /* @__PURE__ */ new WeakMap<object, LoadedSet>()

function describeFile(
  packets: Collection,
  id: string,
  rule: NameRule,
): Omit<SetFile, 'firstSlice' | 'sliceCount'> | undefined {
  const body = packets.body('FileDesc', id)
  if (!body) return undefined
  const unicodeName = packets.body('UniFileN', id)
  const size = readUint64(body, FILE_DESCRIPTION.size)
  return {
    ...nameEntry(withoutFill(body.subarray(FILE_DESCRIPTION.name)), unicodeName?.subarray(HASH_BYTES), size, rule),
    size,
    md5: toHex(body.subarray(FILE_DESCRIPTION.md5, FILE_DESCRIPTION.headMd5)),
    headMd5: toHex(body.subarray(FILE_DESCRIPTION.headMd5, FILE_DESCRIPTION.size)),
    description: body,
    unicodeName,
    checksums: packets.body('IFSC', id)?.subarray(HASH_BYTES),
  }
}

/** Says what is wrong with a name, in a sentence that quotes it. */
export function describeUnusable({ storedName, reason }: Par2UnusableName): string {
  if (reason === 'duplicate') return `two files have the name "${storedName}"`
  return `the name "${storedName}" is not ${reason === 'outside' ? 'inside the base folder' : 'valid for a file'}`
}

function infoOf({ name, spellings, storedName, rawName, size, md5 }: SetFile): Par2FileInfo {
  const stored = { ...(storedName !== name && { storedName }), ...(rawName && { rawName }) }
  return { name, spellings: [...spellings], ...stored, size, md5 }
}

async function summarize(job: Job, entries: SetFile[]): Promise<Pick<Par2Set, 'files' | 'folders' | 'unusable'>> {
  const usable = sortedByName(entries.filter(({ fault }) => !fault))
  const files = usable.filter(({ isFolder }) => !isFolder)
  return {
    files: await mapInTurns(job, files, infoOf),
    folders: [...new Set(usable.filter(({ isFolder }) => isFolder).map(({ name }) => name))],
    unusable: entries.flatMap(({ storedName, size, fault }) => (fault ? { storedName, size, reason: fault } : [])),
  }
}

async function listFiles(
  job: Job,
  packets: Collection,
  main: Uint8Array,
  rule: NameRule,
): Promise<SetFile[] | Failure> {
  const sliceSize = readUint64(main, 0)
  const protectedCount = viewOf(main).getUint32(MAIN.fileCount, true)
  const files: SetFile[] = []
  let firstSlice = 0
  for (let at = MAIN.ids; at < main.length; at += HASH_BYTES) {
    const file = describeFile(packets, toHex(main.subarray(at, at + HASH_BYTES)), rule)
    if (!file) return { reason: 'missing-description', message: 'the name and size of a file are lost' }
    const { size } = file
    const sliceCount = files.length < protectedCount ? Math.ceil(size / sliceSize) : 0
    if (firstSlice + sliceCount > MAX_SLICES || !Number.isSafeInteger(size)) {
      return { reason: 'over-limit', message: `the files would have more than ${MAX_SLICES} slices` }
    }
    const checksums = file.checksums?.length === sliceCount * SLICE_CHECKSUM_BYTES ? file.checksums : undefined
    files.push({ ...file, firstSlice, sliceCount, checksums })
    firstSlice += sliceCount
    await job.advance()
  }
  settleNames(files)
  await job.advance()
  return files
}

async function assemble(
  job: Job,
  packets: Collection,
  origin: Par2Origin,
  rule: NameRule,
): Promise<LoadedSet | Failure> {
  if (packets.overLimit) return { reason: 'over-limit', message: 'the set has too many files or packets' }
  const main = packets.body('Main')
  if (!main && packets.par1 !== undefined) {
    return { reason: 'par1', message: `${packets.par1} is a PAR1 file, and PAR1 is not supported` }
  }
  if (!main) return { reason: 'no-main-packet', message: 'no intact main packet, which lists the files, was found' }
  const sliceSize = readUint64(main, 0)
  if (sliceSize > MAX_SLICE_SIZE) return { reason: 'over-limit', message: 'the slice size is over 4 GiB' }
  const idCount = (main.length - MAIN.ids) / HASH_BYTES
  if (
    !sliceSize ||
    sliceSize % 4 ||
    !idCount ||
    idCount % 1 ||
    viewOf(main).getUint32(MAIN.fileCount, true) > idCount
  ) {
    return { reason: 'no-main-packet', message: 'the main packet, which lists the files, is invalid' }
  }
  const files = await listFiles(job, packets, main, rule)
  if (!Array.isArray(files)) return files
  const entries = await summarize(job, files)
  const { unusable } = entries
  if (unusable.length === files.length) return { reason: 'unsafe-name', message: describeUnusable(unusable[0]) }
  const recovery = packets.recovery.filter(({ size }) => size === sliceSize).sort((a, b) => a.exponent - b.exponent)
  const exponents = new Set(recovery.map((slice) => slice.exponent))
  for (const volume of origin.volumes) volume.exponents = volume.exponents.filter((exponent) => exponents.has(exponent))
  const setId = packets.setId as string
  const summary: Par2Set = {
    ok: true,
    ...origin,
    setId,
    sliceSize,
    sliceCount: sum(files.map((file) => file.sliceCount)),
    recoverySlices: exponents.size,
    ...entries,
  }
  return { ok: true, summary, setId: fromHex(setId), main, files, recovery }
}

/** A sorted copy of files that have different names. */
export function sortedByName<File extends { name: string }>(files: File[]): File[] {
  return [...files].sort((a, b) => (a.name < b.name ? -1 : 1))
}

/** The set behind what `readPar2` returned, and `undefined` for anything else. */
export function knownSet(par2: object): LoadedSet | undefined {
  return loadedSets.get(par2)
}

/** Reads .par2 files, unless `readPar2` has already done so. */
export async function loadSet(
  job: Job,
  par2: Par2Set | readonly Par2Input[],
  options: Par2NameOptions,
): Promise<LoadedSet | Par2SetFailure> {
  const rule = nameRuleOf(options)
  const known = knownSet(par2)
  if (known) return known
  const sources = sourcesOf('par2Files', par2 as Par2Input[])
  job.begin('loading', sum(sources.map((source) => source.size)))
  const packets = await collectPackets(job, sources)
  const creator = packets.body('Creator')
  const origin = { creator: creator && decodeText(withoutFill(creator)), volumes: packets.volumes }
  const set = await assemble(job, packets, origin, rule)
  if ('reason' in set) return { ok: false, ...set, ...origin }
  loadedSets.set(set.summary, set)
  return set
}

/**
 * Reads .par2 files and lists the files that they protect. Use it to learn which files to open before you verify or
 * repair. It changes nothing, and does not look at the protected files.
 *
 * @param par2Files - The index and the volumes, or any of them. If they hold several sets, the first is used.
 * @throws A `TypeError` or `RangeError` for a wrong argument, the signal's reason, and a reader's fatal error.
 * @example
 * ```ts
 * import { createPar2, readPar2 } from '@x/par2'
 *
 * const { files } = await createPar2([{ name: 'a.bin', data: new Uint8Array(100) }])
 * const set = await readPar2(files)
 * set.ok && set.files[0].name // => 'a.bin'
 * ```
 */
export async function readPar2(
  par2Files: readonly Par2Input[],
  options: Par2Options & Par2NameOptions = {},
): Promise<Par2Set | Par2SetFailure> {
  const set = await loadSet(startJob(options, 'readPar2(par2Files, options)'), par2Files, options)
  return set.ok ? set.summary : set
}
