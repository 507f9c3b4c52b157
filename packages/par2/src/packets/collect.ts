// Gathers the packets of one set from its files, without repeats and within the limits.
import { viewOf } from '@x/support/arrays'
import { toHex } from '../bytes.ts'
import { CHUNK_BYTES, type Input, type Par2Unreadable, reportGaps, type Source } from '../files.ts'
import type { Job } from '../job.ts'
import { EXPONENTS, MAX_FILES, MAX_METADATA_BYTES, MAX_SLICES, MAX_TEXT_BYTES } from '../limits.ts'
import { createWindow } from '../window.ts'
import { HASH_BYTES, HEADER, RECOVERY_DATA, SLICE_CHECKSUM_BYTES, typeField } from './format.ts'
import { isCutShort, isPar1, type Packet, scanPackets } from './scan.ts'

/** What was found in one .par2 file. */
export interface Par2VolumeReport {
  name: string
  /** Intact packets of this set. */
  packets: number
  /** Intact packets of other sets, which are ignored. */
  otherPackets: number
  /** Whether it has no intact packet, or has bytes that are not part of one. */
  damaged: boolean
  /** The bytes that are not part of an intact packet. */
  strayBytes: number
  /** Whether it ends within a packet, or is whole but lacks the Creator packet with which programs end a file. */
  truncated: boolean
  /** Of its intact recovery slices, ascending. */
  exponents: number[]
  unreadable?: Par2Unreadable
}

/** Where a recovery slice lies. */
export interface RecoverySlice {
  exponent: number
  source: Source
  offset: number
  size: number
}

/** The packets of a set. */
export interface Collection {
  setId?: string
  /** The body of the first packet of a type; for a type that describes a file, of the first with `fileId`. */
  body(type: BodyType, fileId?: string): Uint8Array | undefined
  recovery: RecoverySlice[]
  volumes: Par2VolumeReport[]
  /** Whether a packet was left out because it, or all of them together, are too large. */
  overLimit: boolean
  /** The name of the first file that is PAR1. */
  par1?: string
}

/** For each type that is kept: its least and greatest size, and whether it starts with a file's id. */
const BODIES = {
  Main: { min: 12, max: 12 + HASH_BYTES * MAX_FILES, ofFile: false },
  FileDesc: { min: 56, max: 56 + MAX_TEXT_BYTES, ofFile: true },
  IFSC: { min: HASH_BYTES, max: HASH_BYTES + SLICE_CHECKSUM_BYTES * MAX_SLICES, ofFile: true },
  UniFileN: { min: HASH_BYTES, max: HASH_BYTES + 2 * MAX_TEXT_BYTES, ofFile: true },
  Creator: { min: 0, max: MAX_TEXT_BYTES, ofFile: false },
} as const

type BodyType = keyof typeof BODIES

/** What keeping a packet costs beside its body. */
const REFERENCE_BYTES = 200

/** Reads all the sources. The set is that of the first intact packet. */
export async function collectPackets(job: Job, sources: Input[]): Promise<Collection> {
  const types = new Map(Object.keys(BODIES).map((type) => [typeField(type), type as BodyType]))
  const bodies = new Map<string, Uint8Array>()
  const seen = new Set<string>()
  const buffer = new Uint8Array(CHUNK_BYTES)
  const collection: Collection = {
    body: (type, fileId = ''): Uint8Array | undefined => bodies.get(type + fileId),
    recovery: [],
    volumes: [],
    overLimit: false,
  }
  let keptBytes = 0

  function hasRoom({ checksum }: Packet, bytes: number): boolean {
    keptBytes += REFERENCE_BYTES + bytes
    if (keptBytes > MAX_METADATA_BYTES) collection.overLimit = true
    else seen.add(checksum)
    return keptBytes <= MAX_METADATA_BYTES
  }

  async function keepRecovery(packet: Packet, exponents: Set<number>): Promise<void> {
    const { source, offset, size } = packet
    if (size <= RECOVERY_DATA) return
    const exponent = viewOf(await packet.readBody(4)).getUint32(0, true) % EXPONENTS
    exponents.add(exponent)
    if (seen.has(packet.checksum) || !hasRoom(packet, 0)) return
    collection.recovery.push({ exponent, source, offset: offset + RECOVERY_DATA, size: size - RECOVERY_DATA })
  }

  async function keepBody(packet: Packet, type: BodyType): Promise<void> {
    const { min, max, ofFile } = BODIES[type]
    const size = packet.size - HEADER.end
    if (size > max && type === 'Main') collection.overLimit = true
    if (size < min || size > max || !hasRoom(packet, size)) return
    const body = await packet.readBody(size)
    const key = type + (ofFile ? toHex(body.subarray(0, HASH_BYTES)) : '')
    if (!bodies.has(key)) bodies.set(key, body)
  }

  async function readVolume(source: Input): Promise<Par2VolumeReport> {
    const window = createWindow(source, buffer, job.advance)
    if (await isPar1(source, window)) collection.par1 ??= source.name
    const counts = { packets: 0, otherPackets: 0 }
    const exponents = new Set<number>()
    let strayBytes = source.size
    let end = 0
    let hasCreator = false
    for await (const packet of scanPackets(job, source, window)) {
      strayBytes -= packet.size
      end = packet.offset + packet.size
      collection.setId ??= packet.setId
      const isOurs = packet.setId === collection.setId
      counts[isOurs ? 'packets' : 'otherPackets']++
      const type = types.get(packet.type)
      hasCreator ||= type === 'Creator'
      if (isOurs && packet.type === typeField('RecvSlic')) await keepRecovery(packet, exponents)
      else if (isOurs && type && !seen.has(packet.checksum)) await keepBody(packet, type)
    }
    return {
      name: source.name,
      ...counts,
      damaged: !end || strayBytes > 0,
      strayBytes,
      truncated: strayBytes ? await isCutShort(source, window, end) : !hasCreator,
      exponents: [...exponents].sort((a, b) => a - b),
      ...reportGaps(source),
    }
  }

  for (const source of sources) collection.volumes.push(await readVolume(source))
  return collection
}
