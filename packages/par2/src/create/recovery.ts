// Writes the recovery packets of a new set: their slices pass by pass, and then their headers.
import { concatenate } from '@x/support/arrays'
import { integerBytes } from '../bytes.ts'
import type { Pass } from '../coding/passes.ts'
import { regionAt } from '../coding/regions.ts'
import { CHUNK_BYTES, type Par2Writer } from '../files.ts'
import { LANES } from '../hashes/kernel.ts'
import type { Job } from '../job.ts'
import type { Md5Hash } from '../options.ts'
import { packetRest, packetStart, RECOVERY_DATA } from '../packets/format.ts'

/** Where a recovery packet goes. */
export interface Place {
  writer: Par2Writer
  offset: number
  exponent: number
}

/** The recovery packets, while they are being written. */
export interface RecoveryWriter {
  /** The exponents that a pass must have the sums of: ascending, and each once. */
  exponents: number[]
  writePass(pass: Pass): Promise<void>
  /** Call it after the last pass. */
  writeHeaders(): Promise<void>
}

/** Prepares to write a packet at each of the places, which may be in any order and may repeat an exponent. */
export async function startRecovery(
  job: Job,
  { setId, sliceSize }: { setId: Uint8Array; sliceSize: number },
  places: Place[],
): Promise<RecoveryWriter> {
  const exponents = [...new Set(places.map(({ exponent }) => exponent))].sort((a, b) => a - b)
  const rows = new Map<number, number>()
  for (let row = 0; row < exponents.length; row++) rows.set(exponents[row], row)
  const headerOf = ({ exponent }: Place): Uint8Array => packetRest(setId, 'RecvSlic', [integerBytes(exponent, 4)])
  const hashes: Md5Hash[] = []
  for (const place of places) {
    const hash = job.createMd5()
    hash.update(headerOf(place))
    hashes.push(hash)
    await job.advance()
  }

  async function writePass({ sums, offset: start }: Pass): Promise<void> {
    for (let first = 0; first < places.length; first += LANES) {
      const group = places.slice(first, first + LANES)
      const regions = group.map(({ exponent }) => regionAt(sums, rows.get(exponent) as number))
      for (let at = 0; at < sums.width; at += CHUNK_BYTES) {
        const chunks = regions.map((region) => region.subarray(at, at + CHUNK_BYTES))
        job.updateEach(hashes.slice(first, first + LANES), chunks)
        for (const [i, { writer, offset }] of group.entries()) {
          await writer.write(offset + RECOVERY_DATA + start + at, chunks[i])
          await job.advance()
        }
      }
    }
  }

  async function writeHeaders(): Promise<void> {
    for (const [i, place] of places.entries()) {
      const start = packetStart(RECOVERY_DATA + sliceSize, hashes[i].digest())
      await place.writer.write(place.offset, concatenate([start, headerOf(place)]))
      await job.advance()
    }
  }

  return { exponents, writePass, writeHeaders }
}
