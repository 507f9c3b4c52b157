import { createHash } from 'node:crypto'
import { runInNewContext } from 'node:vm'
import fc from 'fast-check'

export { lcgBytes, seededBytes } from './seeded-bytes.ts'

// Every run tries the same cases, unless XCODEC_SEED asks for others.
fc.configureGlobal({ seed: Number(process.env.XCODEC_SEED ?? 20261221) })

/** The engine that this run of the suite must be using. */
export const expectedEngine: string | undefined = process.env.XCODEC_ENGINE

/** Reads hex as the vectors write it. Does not validate it. */
export function fromHex(text: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(Buffer.from(text, 'hex'))
}

/** Writes lower-case hex. */
export function toHex(bytes: ArrayLike<number>): string {
  return Buffer.from(Uint8Array.from(bytes)).toString('hex')
}

/** The SHA-256 of the parts joined, in hex. Comparing these is far quicker than `toEqual` on large arrays. */
export function sha256(...parts: Uint8Array[]): string {
  const hash = createHash('sha256')
  for (const part of parts) hash.update(part)
  return hash.digest('hex')
}

/** Copies of `bytes` in each guise that a library must accept. */
export function guisesOf(bytes: Uint8Array): Record<'buffer' | 'unaligned' | 'otherRealm', Uint8Array> {
  const unaligned = new Uint8Array(bytes.length + 2).fill(0xa5).subarray(1, -1)
  const otherRealm: Uint8Array = runInNewContext(`new Uint8Array(${bytes.length})`)
  unaligned.set(bytes)
  otherRealm.set(bytes)
  return { buffer: Buffer.from(bytes), unaligned, otherRealm }
}

/** A stand-in for a Blob that lists the sizes of its `reads`, and fails those that touch one of the `bad` offsets. */
export function watchedBlob(bytes: Uint8Array, bad: number[] = []): Blob & { reads: number[] } {
  const reads: number[] = []
  const slice = (start: number, end: number): object => ({
    size: end - start,
    slice: (from: number, to: number): object => slice(start + from, Math.min(start + to, end)),
    async arrayBuffer(): Promise<ArrayBuffer> {
      reads.push(end - start)
      if (bad.some((at) => start <= at && at < end)) throw new Error('EIO')
      return new Uint8Array(bytes.subarray(start, end)).buffer
    },
  })
  return { ...slice(0, bytes.length), reads } as Blob & { reads: number[] }
}
