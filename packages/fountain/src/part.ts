// A part of Multipart UR (BCR-2024-001) is a CBOR array of the five fields below.
import { concatenate } from '@x/support/arrays'
import { ARRAY, BYTES, createCborReader, headOf, UNSIGNED } from './cbor.ts'

/** The fields of a part, in their order. */
export interface Part {
  /** From 1. */
  number: number
  fragmentCount: number
  messageBytes: number
  /** The CRC-32 of the message. */
  checksum: number
  /** One fragment, or the XOR of several. */
  payload: Uint8Array
}

const FIELDS = 5

/** The integers of a part have 32 bits. */
export const MAX_INTEGER = 0xffff_ffff

/** A new array with the bytes of a part. Checks nothing. */
export function writePart({ number, fragmentCount, messageBytes, checksum, payload }: Part): Uint8Array<ArrayBuffer> {
  const integers = [number, fragmentCount, messageBytes, checksum].flatMap((value) => headOf(UNSIGNED, value))
  const heads = [...headOf(ARRAY, FIELDS), ...integers, ...headOf(BYTES, payload.length)]
  return concatenate([Uint8Array.from(heads), payload])
}

/** The part in `bytes`, with a view of its payload, unless it is malformed or its sizes contradict each other. */
export function readPart(bytes: Uint8Array): Part | undefined {
  const { head, finalBytes } = createCborReader(bytes)
  if (head(ARRAY) !== FIELDS) return undefined
  const integers = [head(UNSIGNED), head(UNSIGNED), head(UNSIGNED), head(UNSIGNED)]
  const [number, fragmentCount, messageBytes, checksum] = integers
  const payload = finalBytes()
  if (!payload || !number || !fragmentCount || !integers.every((value) => value <= MAX_INTEGER)) return undefined
  if (fragmentCount !== Math.ceil(messageBytes / payload.length)) return undefined
  return { number, fragmentCount, messageBytes, checksum, payload }
}
