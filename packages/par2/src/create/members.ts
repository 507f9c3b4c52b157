// The files of a new set: their names, their ids, and the packets that describe them.
import { rejectArgument } from '@x/guards'
import { concatenate } from '@x/support/arrays'
import { concatenateInTurns } from '@x/support/turns'
import { integerBytes } from '../bytes.ts'
import { expectInOrder, readInto, type Source } from '../files.ts'
import { type Job, md5Of } from '../job.ts'
import { MAX_TEXT_BYTES } from '../limits.ts'
import { faultOf, type NameRule, tidyName } from '../names.ts'
import { createPacket, HASH_BYTES, HEAD_BYTES, packetSize, SLICE_CHECKSUM_BYTES } from '../packets/format.ts'
import { encodeText } from '../packets/text.ts'

/** A file of a new set. */
export interface Member {
  source: Source
  id: Uint8Array
  /** The end of its FileDesc packet, which is also what its id is the MD5 of: the head hash, the size and the name. */
  identity: Uint8Array
  firstSlice: number
  sliceCount: number
}

/** What the packets of a set say, as far as that is known before its files are read. */
export interface Description {
  /** The body of the Main packet. */
  main: Uint8Array
  setId: Uint8Array
  /** The files that have slices, in the order of those. */
  members: Member[]
  /** Packets of an existing set that describe anything else. */
  copied: { type: string; body: Uint8Array }[]
  /** Throws unless the members have the MD5s that an existing set gives them. */
  checkHashes?(hashes: Uint8Array[]): void
}

/** What is known of the files once they have been read. */
export interface Checksums {
  /** The MD5 of each member. */
  files: Uint8Array[]
  /** `SLICE_CHECKSUM_BYTES` for each slice of the set. */
  slices: Uint8Array
}

/** Rejects names that a reader would reject, or would not find again. */
export async function checkNames(job: Job, sources: Source[], rule: NameRule): Promise<void> {
  const names = new Set<string>()
  for (const { name } of sources) {
    if (faultOf(name, 'posix') || tidyName(name) !== name) {
      rejectArgument(
        RangeError,
        "a file's name",
        'a relative path such as "photos/a.jpg", with no "." or ".." part',
        name,
      )
    }
    if (faultOf(name, rule)) {
      const allowed = 'one that stays inside its folder on Windows too, with no drive letter'
      rejectArgument(RangeError, "a file's name", allowed, name, "names: 'posix' accepts it")
    }
    if (/\p{Surrogate}/u.test(name) || encodeText(name).length > MAX_TEXT_BYTES) {
      rejectArgument(RangeError, "a file's name", `valid Unicode of at most ${MAX_TEXT_BYTES} bytes`, name)
    }
    if (names.has(name)) throw new RangeError(`two files have the name "${name}"`)
    names.add(name)
    await job.advance()
  }
}

/** Ids sort as little-endian numbers. */
function compareIds(a: Uint8Array, b: Uint8Array): number {
  let i = HASH_BYTES - 1
  while (i && a[i] === b[i]) i--
  return a[i] - b[i]
}

/** Reads the head of each file, and puts the files in the order of their ids. */
export async function describeNew(job: Job, sources: Source[], sliceSize: number): Promise<Description> {
  const members: Member[] = []
  const buffer = new Uint8Array(HEAD_BYTES)
  expectInOrder(sources)
  for (const source of sources) {
    const head = buffer.subarray(0, Math.min(HEAD_BYTES, source.size))
    await readInto(source, head, 0)
    const identity = concatenate([md5Of(job, head), integerBytes(source.size, 8), encodeText(source.name)])
    const sliceCount = Math.ceil(source.size / sliceSize)
    members.push({ source, id: md5Of(job, identity), identity, firstSlice: 0, sliceCount })
    await job.advance()
  }
  members.sort((a, b) => compareIds(a.id, b.id))
  await job.advance()
  for (let i = 1; i < members.length; i++) members[i].firstSlice = members[i - 1].firstSlice + members[i - 1].sliceCount
  const main = concatenate([
    integerBytes(sliceSize, 8),
    integerBytes(members.length, 4),
    ...members.map(({ id }) => id),
  ])
  return { main, setId: md5Of(job, main), members, copied: [] }
}

/** The sizes of the packets that `vitalPackets` returns. */
export function vitalSizes({ main, members, copied }: Description): number[] {
  return [
    main.length,
    ...members.map(({ identity }) => 2 * HASH_BYTES + identity.length),
    ...members.map(({ sliceCount }) => HASH_BYTES + SLICE_CHECKSUM_BYTES * sliceCount),
    ...copied.map(({ body }) => body.length),
  ].map(packetSize)
}

/** The packets that every volume repeats, end to end: Main, each FileDesc, each IFSC, and any that are copied. */
export async function vitalPackets(
  job: Job,
  description: Description,
  { files, slices }: Checksums,
): Promise<Uint8Array> {
  const { main, setId, members, copied } = description
  description.checkHashes?.(files)
  const packets: Uint8Array[] = []
  function add(type: string, ...body: Uint8Array[]): Promise<void> {
    packets.push(createPacket(job, setId, type, ...body))
    return job.advance()
  }
  await add('Main', main)
  for (const [i, { id, identity }] of members.entries()) await add('FileDesc', id, files[i], identity)
  for (const { id, firstSlice, sliceCount } of members) {
    const start = SLICE_CHECKSUM_BYTES * firstSlice
    await add('IFSC', id, slices.subarray(start, start + SLICE_CHECKSUM_BYTES * sliceCount))
  }
  for (const { type, body } of copied) await add(type, body)
  return concatenateInTurns(packets)
}
