// The files of a new set: their names, their ids, and the packets that describe them.
import { rejectArgument } from '@x/guards'
import { concatenate } from '@x/support/arrays'
import { integerBytes } from '../bytes.ts'
import type { Source } from '../files.ts'
import { readInto } from '../files.ts'
import { type Job, md5Of } from '../job.ts'
import { MAX_TEXT_BYTES } from '../limits.ts'
import { isSafeName, tidyName } from '../names.ts'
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

/** What is known of the files once they have been read. */
export interface Checksums {
  /** The MD5 of each member. */
  files: Uint8Array[]
  /** `SLICE_CHECKSUM_BYTES` for each slice of the set. */
  slices: Uint8Array
}

/** Rejects names that a reader would reject, or would not find again. */
export function checkNames(sources: Source[]): void {
  const names = new Set<string>()
  for (const { name } of sources) {
    if (!isSafeName(name) || tidyName(name) !== name) {
      const allowed = 'a relative path such as "photos/a.jpg", with no "." or ".." part and no drive letter'
      rejectArgument(RangeError, "a file's name", allowed, name)
    }
    if (/\p{Surrogate}/u.test(name) || encodeText(name).length > MAX_TEXT_BYTES) {
      rejectArgument(RangeError, "a file's name", `valid Unicode of at most ${MAX_TEXT_BYTES} bytes`, name)
    }
    if (names.has(name)) throw new RangeError(`two files have the name "${name}"`)
    names.add(name)
  }
}

/** Ids sort as little-endian numbers. */
function compareIds(a: Uint8Array, b: Uint8Array): number {
  let i = HASH_BYTES - 1
  while (i && a[i] === b[i]) i--
  return a[i] - b[i]
}

/** Reads the head of each file, and puts the files in the order of their ids. */
export async function identifyMembers(job: Job, sources: Source[], sliceSize: number): Promise<Member[]> {
  const members: Member[] = []
  const buffer = new Uint8Array(HEAD_BYTES)
  for (const source of sources) {
    const head = buffer.subarray(0, Math.min(HEAD_BYTES, source.size))
    await readInto(source, head, 0)
    const identity = concatenate([md5Of(job, head), integerBytes(source.size, 8), encodeText(source.name)])
    const sliceCount = Math.ceil(source.size / sliceSize)
    members.push({ source, id: md5Of(job, identity), identity, firstSlice: 0, sliceCount })
    await job.advance()
  }
  members.sort((a, b) => compareIds(a.id, b.id))
  for (let i = 1; i < members.length; i++) members[i].firstSlice = members[i - 1].firstSlice + members[i - 1].sliceCount
  return members
}

/** The body of the Main packet, whose MD5 is the set's id. */
export function mainBody(members: Member[], sliceSize: number): Uint8Array {
  return concatenate([integerBytes(sliceSize, 8), integerBytes(members.length, 4), ...members.map(({ id }) => id)])
}

/** The sizes of what `vitalPackets` returns, which are known before the files are read. */
export function vitalSizes(main: Uint8Array, members: Member[]): number[] {
  return [
    main.length,
    ...members.map(({ identity }) => 2 * HASH_BYTES + identity.length),
    ...members.map(({ sliceCount }) => HASH_BYTES + SLICE_CHECKSUM_BYTES * sliceCount),
  ].map(packetSize)
}

/** The packets that every volume repeats, end to end: Main, each FileDesc, and each IFSC. */
export function vitalPackets(job: Job, main: Uint8Array, members: Member[], { files, slices }: Checksums): Uint8Array {
  const setId = md5Of(job, main)
  return concatenate([
    createPacket(job, setId, 'Main', main),
    ...members.map(({ id, identity }, i) => createPacket(job, setId, 'FileDesc', id, files[i], identity)),
    ...members.map(({ id, firstSlice, sliceCount }) => {
      const own = slices.subarray(SLICE_CHECKSUM_BYTES * firstSlice, SLICE_CHECKSUM_BYTES * (firstSlice + sliceCount))
      return createPacket(job, setId, 'IFSC', id, own)
    }),
  ])
}
