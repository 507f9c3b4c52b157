// Version 1 of the wire format, which the guide specifies. Integers are big-endian.
//
//   0  version (4 bits), whether it is a repair (1), window class (3)
//   1  check (2 bytes)    3  stream (4)    7  sequence (5)
//   12 the datagram; or, in a repair, count − 1 (1), key (1) and the sum of the symbols

const VERSION = 1
const REPAIR_FLAG = 8
const CHECK = 1
const STREAM = 3
const SEQUENCE = 7
const COUNT = 12
const KEY = 13

/** Where a datagram starts in its packet. */
export const SOURCE_HEADER_BYTES = 12
/** Where the sum starts in a repair packet. */
export const REPAIR_HEADER_BYTES = 14
/** A symbol is a datagram's length in this many bytes, then the datagram, then as many zeros as are needed. */
export const LENGTH_BYTES = 2
/** The longest datagram. A transport's own limit is usually far lower. */
export const MAX_DATAGRAM_BYTES = 65_535
/** The most that a packet is longer than the longest datagram in the window. Subtract it from your link's MTU. */
export const MAX_OVERHEAD_BYTES = 16
/** The most datagrams in a repair packet. */
export const MAX_WINDOW = 256
/** The number of sequence numbers in a stream. */
export const SEQUENCE_LIMIT = 2 ** 40

/** The fields of a packet. */
export interface Header {
  /** The random number that tells one run of a sender from another. */
  stream: number
  /** The sender's window, rounded up to a power of two from 2 to 256. */
  windowLimit: number
  /** The datagram's number, or that of the latest datagram in a repair. */
  sequence: number
  /** How many datagrams a repair combines, or 0 if the packet is a datagram. */
  count: number
  /** Tells apart repairs of the same datagrams. */
  key: number
}

function mix(hash: number, byte: number): number {
  const product = Math.imul(hash ^ byte, 0x9e3779b1)
  return product ^ (product >>> 15)
}

function hashOf(seed: number, packet: Uint8Array, start: number, end: number): number {
  let hash = seed
  for (let at = start; at < end; at++) hash = mix(hash, packet[at])
  return hash
}

/** Covers the header and the packet's length, so that foreign traffic and packets that were cut short are noticed. */
function checkOf(packet: Uint8Array, headerBytes: number): number {
  return hashOf(mix(mix(0, packet.length), packet[0]), packet, STREAM, headerBytes) >>> 16
}

/** The integer in bytes `start` to `end`. A `DataView` for each packet would cost more than the rest of its header. */
export function readInteger(bytes: Uint8Array, start: number, end: number): number {
  let value = 0
  for (let at = start; at < end; at++) value = value * 256 + bytes[at]
  return value
}

/** Overwrites bytes `start` to `end` with the low bytes of `value`. */
export function writeInteger(bytes: Uint8Array, start: number, end: number, value: number): void {
  for (let at = end - 1, rest = value; at >= start; at--, rest = Math.floor(rest / 256)) bytes[at] = rest
}

/** A new packet with this header, and `bodyBytes` zeros after it. Checks nothing. */
export function createPacket(header: Header, bodyBytes: number): Uint8Array<ArrayBuffer> {
  const { stream, windowLimit, sequence, count, key } = header
  const headerBytes = count ? REPAIR_HEADER_BYTES : SOURCE_HEADER_BYTES
  const packet = new Uint8Array(headerBytes + bodyBytes)
  packet[0] = (VERSION << 4) | (count ? REPAIR_FLAG : 0) | (30 - Math.clz32(windowLimit))
  writeInteger(packet, STREAM, SEQUENCE, stream)
  writeInteger(packet, SEQUENCE, COUNT, sequence)
  if (count) {
    packet[COUNT] = count - 1
    packet[KEY] = key
  }
  writeInteger(packet, CHECK, STREAM, checkOf(packet, headerBytes))
  return packet
}

/** The header of a packet, unless it is malformed. Does not check the bytes after it. */
export function readHeader(packet: Uint8Array): Header | undefined {
  const isRepair = packet[0] & REPAIR_FLAG
  const datagramBytes = packet.length - (isRepair ? MAX_OVERHEAD_BYTES : SOURCE_HEADER_BYTES)
  if (packet[0] >> 4 !== VERSION || datagramBytes < 0 || datagramBytes > MAX_DATAGRAM_BYTES) return undefined
  const check = checkOf(packet, isRepair ? REPAIR_HEADER_BYTES : SOURCE_HEADER_BYTES)
  const windowLimit = 2 << (packet[0] & 7)
  const sequence = readInteger(packet, SEQUENCE, COUNT)
  const count = isRepair ? packet[COUNT] + 1 : 0
  if (check !== readInteger(packet, CHECK, STREAM) || count > Math.min(windowLimit, sequence + 1)) return undefined
  return { stream: readInteger(packet, STREAM, SEQUENCE), windowLimit, sequence, count, key: isRepair && packet[KEY] }
}

/** The factor of each datagram in a repair packet, oldest first. None is 0, so any repair can fill a single gap. */
export function coefficientsOf(packet: Uint8Array): Uint8Array {
  const coefficients = new Uint8Array(packet[COUNT] + 1)
  let hash = hashOf(1, packet, SEQUENCE, REPAIR_HEADER_BYTES)
  for (let i = 0; i < coefficients.length; i++) {
    hash = mix(hash, i + 1)
    coefficients[i] = 1 + ((hash >>> 8) % 255)
  }
  return coefficients
}
