// Turns a set's packets into a description of its files.
import { viewOf } from '@x/support/arrays'
import { readUint64, sum, toHex } from './bytes.ts'
import { type Par2Input, sourcesOf } from './files.ts'
import { type Job, startJob } from './job.ts'
import { MAX_SLICE_SIZE, MAX_SLICES } from './limits.ts'
import { isSafeName, spellingsOf, tidyName } from './names.ts'
import type { Par2Options } from './options.ts'
import { type Collection, collectPackets, type Par2VolumeReport, type RecoverySlice } from './packets/collect.ts'
import { HASH_BYTES, SLICE_CHECKSUM_BYTES } from './packets/format.ts'
import { decodeText, decodeUtf16, withoutFill } from './packets/text.ts'

/** A file that a set protects. */
export interface Par2FileInfo {
  /** Relative to the base folder, with `/` between its parts. Links on your disk are not checked. */
  name: string
  /** The names that count as this file's own, best first: `name`, and the other ways to write its accents. */
  spellings: string[]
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
}

/** The .par2 files cannot be used. */
export interface Par2SetFailure extends Par2Origin {
  ok: false
  /**
   * - `no-main-packet`: the list of files is lost or invalid.
   * - `missing-description`: the name and size of a file are lost.
   * - `unsafe-name`: a name leads outside the base folder, or two files have one name.
   * - `over-limit`: a size or count is above the limits of this package.
   */
  reason: 'no-main-packet' | 'missing-description' | 'unsafe-name' | 'over-limit'
  /** The same in a sentence. It may quote a name from a packet. */
  message: string
}

/** A file with all that the packets say of it. */
export interface SetFile extends Par2FileInfo {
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
  /** In the order of their slices. */
  files: SetFile[]
  /** Sorted by exponent. */
  recovery: RecoverySlice[]
}

type Failure = Pick<Par2SetFailure, 'reason' | 'message'>

const MAIN = { fileCount: 8, ids: 12 } as const
const FILE_DESCRIPTION = { md5: 16, headMd5: 32, size: 48, name: 56 } as const

const loadedSets = /* @__PURE__ */ new WeakMap<object, LoadedSet>()

function describeFile(packets: Collection, id: string): Omit<SetFile, 'firstSlice' | 'sliceCount'> | undefined {
  const body = packets.body('FileDesc', id)
  if (!body) return undefined
  const nameBytes = withoutFill(body.subarray(FILE_DESCRIPTION.name))
  const plainName = decodeText(nameBytes)
  const unicode = packets.body('UniFileN', id)?.subarray(HASH_BYTES)
  const name = tidyName((unicode && decodeUtf16(unicode)) || plainName)
  // Valid UTF-8 outside ASCII has fewer characters than bytes.
  const isLatin1 = plainName.length === nameBytes.length && nameBytes.some((byte) => byte > 127)
  return {
    name,
    spellings: spellingsOf(name, plainName),
    ...(isLatin1 && isSafeName(plainName) && { rawName: nameBytes.slice() }),
    size: readUint64(body, FILE_DESCRIPTION.size),
    md5: toHex(body.subarray(FILE_DESCRIPTION.md5, FILE_DESCRIPTION.headMd5)),
    headMd5: toHex(body.subarray(FILE_DESCRIPTION.headMd5, FILE_DESCRIPTION.size)),
    checksums: packets.body('IFSC', id)?.subarray(HASH_BYTES),
  }
}

/** Leaves each spelling to one file, so that two files are never looked for, or written, in one place. */
function shareOutSpellings(files: SetFile[]): void {
  const taken = new Set(files.map((file) => file.name))
  for (const file of files) {
    file.spellings = file.spellings.filter((spelling) => spelling === file.name || !taken.has(spelling))
    for (const spelling of file.spellings) taken.add(spelling)
  }
}

function listFiles(packets: Collection, main: Uint8Array, sliceSize: number): SetFile[] | Failure {
  const protectedCount = viewOf(main).getUint32(MAIN.fileCount, true)
  const files: SetFile[] = []
  const names = new Set<string>()
  let firstSlice = 0
  for (let at = MAIN.ids; at < main.length; at += HASH_BYTES) {
    const file = describeFile(packets, toHex(main.subarray(at, at + HASH_BYTES)))
    if (!file) return { reason: 'missing-description', message: 'the name and size of a file are lost' }
    const { name, size } = file
    if (!isSafeName(name)) return { reason: 'unsafe-name', message: `the name "${name}" is not inside the base folder` }
    if (names.has(name)) return { reason: 'unsafe-name', message: `two files have the name "${name}"` }
    names.add(name)
    const sliceCount = files.length < protectedCount ? Math.ceil(size / sliceSize) : 0
    if (firstSlice + sliceCount > MAX_SLICES || !Number.isSafeInteger(size)) {
      return { reason: 'over-limit', message: `the files would have more than ${MAX_SLICES} slices` }
    }
    const checksums = file.checksums?.length === sliceCount * SLICE_CHECKSUM_BYTES ? file.checksums : undefined
    files.push({ ...file, firstSlice, sliceCount, checksums })
    firstSlice += sliceCount
  }
  shareOutSpellings(files)
  return files
}

function assemble(packets: Collection, origin: Par2Origin): LoadedSet | Failure {
  if (packets.overLimit) return { reason: 'over-limit', message: 'the set has too many files or packets' }
  const main = packets.body('Main')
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
  const files = listFiles(packets, main, sliceSize)
  if (!Array.isArray(files)) return files
  const recovery = packets.recovery.filter(({ size }) => size === sliceSize).sort((a, b) => a.exponent - b.exponent)
  const summary: Par2Set = {
    ok: true,
    ...origin,
    setId: packets.setId as string,
    sliceSize,
    sliceCount: sum(files.map((file) => file.sliceCount)),
    recoverySlices: new Set(recovery.map((slice) => slice.exponent)).size,
    files: sortedByName(files).map(({ name, spellings, rawName, size, md5 }) => {
      return { name, spellings: [...spellings], ...(rawName && { rawName }), size, md5 }
    }),
  }
  return { ok: true, summary, files, recovery }
}

/** A sorted copy of files that have different names. */
export function sortedByName<File extends { name: string }>(files: File[]): File[] {
  return [...files].sort((a, b) => (a.name < b.name ? -1 : 1))
}

/** Reads .par2 files, unless `readPar2` has already done so. */
export async function loadSet(job: Job, par2: Par2Set | readonly Par2Input[]): Promise<LoadedSet | Par2SetFailure> {
  const known = loadedSets.get(par2)
  if (known) return known
  const sources = sourcesOf('par2Files', par2 as Par2Input[])
  job.begin('loading', sum(sources.map((source) => source.size)))
  const packets = await collectPackets(job, sources)
  const creator = packets.body('Creator')
  const origin = { creator: creator && decodeText(withoutFill(creator)), volumes: packets.volumes }
  const set = assemble(packets, origin)
  if ('reason' in set) return { ok: false, ...set, ...origin }
  loadedSets.set(set.summary, set)
  return set
}

/**
 * Reads .par2 files and lists the files that they protect. Use it to learn which files to open before you verify or
 * repair. It changes nothing, and does not look at the protected files.
 *
 * @param par2Files - The index and the volumes, or any of them. If they hold several sets, the first is used.
 * @throws A `TypeError` or `RangeError` for a wrong argument, the signal's reason, and whatever a reader throws.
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
  options: Par2Options = {},
): Promise<Par2Set | Par2SetFailure> {
  const set = await loadSet(startJob(options, 'readPar2(par2Files, options)'), par2Files)
  return set.ok ? set.summary : set
}
