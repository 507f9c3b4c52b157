// The packets of the "Parity Volume Set Specification 2.0". Integers are unsigned and little-endian.
import { concatenate } from '@x/support/arrays'
import { integerBytes } from '../bytes.ts'
import { type Job, md5Of } from '../job.ts'
import { encodeLatin1 } from './text.ts'

export const MAGIC = 'PAR2\0PKT'
/** Where the fields of a header start. The checksum is the MD5 of everything from the set id on. */
export const HEADER = { length: 8, checksum: 16, setId: 32, type: 48, end: 64 } as const
/** Where the fields of a FileDesc packet's body start, after the file's id. */
export const FILE_DESCRIPTION = { md5: 16, headMd5: 32, size: 48, name: 56 } as const
/** The size of an MD5, and so of every id. */
export const HASH_BYTES = 16
/** A file's head hash covers this much of it. */
export const HEAD_BYTES = 16384
/** An entry of an IFSC packet: a slice's MD5, then its CRC-32. */
export const SLICE_CHECKSUM_BYTES = 20
/** Where the slice starts in a recovery packet: after the header and the exponent. */
export const RECOVERY_DATA = 68

/** The 16 characters that stand for a type of packet. */
export function typeField(type: string): string {
  return `PAR 2.0\0${type}`.padEnd(16, '\0')
}

/** The size of a packet, whose body is filled to a multiple of 4. */
export function packetSize(bodySize: number): number {
  return HEADER.end + 4 * Math.ceil(bodySize / 4)
}

/** The start of a header: the part that its checksum does not cover. */
export function packetStart(size: number, checksum: Uint8Array): Uint8Array {
  return concatenate([encodeLatin1(MAGIC), integerBytes(size, 8), checksum])
}

/** The rest of a header, followed by `body`. */
export function packetRest(setId: Uint8Array, type: string, body: Uint8Array[]): Uint8Array {
  const rest = concatenate([setId, encodeLatin1(typeField(type)), ...body])
  return concatenate([rest, new Uint8Array(-rest.length & 3)])
}

/** A whole packet. */
export function createPacket(job: Job, setId: Uint8Array, type: string, ...body: Uint8Array[]): Uint8Array {
  const rest = packetRest(setId, type, body)
  return concatenate([packetStart(HEADER.setId + rest.length, md5Of(job, rest)), rest])
}
