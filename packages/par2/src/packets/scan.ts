// Finds the intact packets in a .par2 file that may be damaged anywhere.
import { readUint64, toHex } from '../bytes.ts'
import { CHUNK_BYTES, type Input } from '../files.ts'
import type { Job } from '../job.ts'
import { forEachPiece, type Window } from '../window.ts'
import { HEADER, MAGIC } from './format.ts'
import { decodeLatin1, encodeLatin1 } from './text.ts'

/** A packet whose checksum is right. Its body is still in the file. */
export interface Packet {
  source: Input
  offset: number
  size: number
  checksum: string
  setId: string
  /** As `typeField` writes it. */
  type: string
  /** A copy of the first `count` bytes of the body. Only for use before the scan goes on. */
  readBody(count: number): Promise<Uint8Array>
}

const PAR1_MAGIC = 'PAR\0\0\0\0\0'
/** How many times over a file may be hashed in vain before false headers are taken to be deliberate. */
const MAX_WASTED_PASSES = 4

/** The first offset from `start` that has the magic bytes, or `end` if there is none. */
async function findMagic(job: Job, window: Window, start: number, end: number): Promise<number> {
  const magic = encodeLatin1(MAGIC)
  for (let offset = start; offset + magic.length <= end; ) {
    let bytes = await window.some(offset, end - offset)
    if (bytes.length < magic.length) bytes = await window.all(offset, magic.length)
    const last = bytes.length - magic.length
    for (let at = bytes.indexOf(magic[0]); at >= 0 && at <= last; at = bytes.indexOf(magic[0], at + 1)) {
      let matched = 1
      while (matched < magic.length && bytes[at + matched] === magic[matched]) matched++
      if (matched === magic.length) return offset + at
    }
    offset += last + 1
    await job.advance()
  }
  return end
}

async function readHeader(source: Input, window: Window, offset: number): Promise<Packet> {
  const header = await window.all(offset, HEADER.end)
  return {
    source,
    offset,
    size: readUint64(header, HEADER.length),
    checksum: toHex(header.subarray(HEADER.checksum, HEADER.setId)),
    setId: toHex(header.subarray(HEADER.setId, HEADER.type)),
    type: decodeLatin1(header.subarray(HEADER.type)),
    async readBody(count: number): Promise<Uint8Array> {
      const body = new Uint8Array(count)
      for (let at = 0; at < count; at += CHUNK_BYTES) {
        body.set(await window.all(offset + HEADER.end + at, Math.min(CHUNK_BYTES, count - at)), at)
      }
      return body
    },
  }
}

async function isIntact(job: Job, window: Window, { source, offset, size, checksum }: Packet): Promise<boolean> {
  const hash = job.createMd5()
  await forEachPiece(window, offset + HEADER.setId, size - HEADER.setId, (piece) => hash.update(piece), job.advance)
  return toHex(hash.digest()) === checksum && !source.sectors.gapWithin(offset, offset + size)
}

/** Whether a packet starts at `offset` that the end of the file cuts short. */
export async function isCutShort(source: Input, window: Window, offset: number): Promise<boolean> {
  const left = source.size - offset
  if (!left) return false
  const start = await window.all(offset, HEADER.checksum)
  const hasMagic = MAGIC.startsWith(decodeLatin1(start.subarray(0, Math.min(left, MAGIC.length))))
  return hasMagic && (left < HEADER.end || readUint64(start, HEADER.length) > left)
}

/** Whether a file starts as those of PAR 1.0 do. */
export async function isPar1(source: Input, window: Window): Promise<boolean> {
  return source.size >= PAR1_MAGIC.length && decodeLatin1(await window.all(0, PAR1_MAGIC.length)) === PAR1_MAGIC
}

/** The intact packets of a file, in order. Takes time in proportion to the file's size, whatever it holds. */
export async function* scanPackets(job: Job, source: Input, window: Window): AsyncGenerator<Packet> {
  let wasted = 0
  let offset = await findMagic(job, window, 0, source.size)
  await job.advance(offset)
  while (offset < source.size) {
    const packet = await readHeader(source, window, offset)
    // Once too much is wasted, a packet must end before the next header, so that no byte is hashed twice.
    const isWary = wasted > MAX_WASTED_PASSES * source.size
    const limit = isWary ? await findMagic(job, window, offset + 1, source.size) : source.size
    const fits = packet.size >= HEADER.end && packet.size % 4 === 0 && offset + packet.size <= limit
    const intact = fits && (await isIntact(job, window, packet))
    if (intact) yield packet
    else if (fits) wasted += packet.size
    const next = await findMagic(job, window, offset + (intact ? packet.size : 1), source.size)
    await job.advance(next - offset)
    offset = next
  }
}
