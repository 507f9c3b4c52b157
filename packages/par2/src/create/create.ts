import { checkType } from '@x/guards'
import { sum, toHex } from '../bytes.ts'
import { createArrayOutputs, type Par2Input, type Par2Output, type Par2Writer, sourcesOf } from '../files.ts'
import { startJob } from '../job.ts'
import { createPacket, RECOVERY_DATA } from '../packets/format.ts'
import { encodeText } from '../packets/text.ts'
import { withCrew } from '../threads/crew.ts'
import { encode } from './encode.ts'
import { layOutVolume } from './layout.ts'
import { vitalPackets, vitalSizes } from './members.ts'
import { type CreatePar2Options, planSet } from './plan.ts'
import { startRecovery } from './recovery.ts'

/** A set that has been made. */
export interface CreatePar2Result<File = Par2Output> {
  /** The .par2 files: the index, then the volumes. */
  files: File[]
  /** The names of the empty files, which are left out because par2cmdline would always report them as damaged. */
  skipped: string[]
  /** In hexadecimal. */
  setId: string
  sliceSize: number
  sliceCount: number
  recoverySlices: number
  /** The bytes of all the .par2 files. */
  totalSize: number
  /** The bytes of recovery data that the options asked for. Checksums and padding can make `totalSize` far larger. */
  requestedSize: number
}

const CREATOR = 'Created by xcodec'
/** Names from par2cmdline's help and from ParPar, which would otherwise be ignored. */
const FOREIGN_OPTIONS = {
  blockSize: 'sliceSize',
  blockCount: 'sliceCount',
  recoveryBlocks: 'recoverySlices',
  recoveryCount: 'recoverySlices',
  recoveryOffset: 'firstExponent',
  outputBase: 'name',
}

/**
 * Makes the .par2 files that protect `files`, and writes them where you choose, in bounded memory. It does not change
 * the files. If it throws, what it has written is incomplete and should be deleted.
 *
 * @param files - The files, each named by its path from the base folder, with `/` between the parts.
 * @param open - Called for each .par2 file before any is written. You close what it returns.
 * @throws A `TypeError` or `RangeError` for a wrong argument or if every file is empty, the signal's reason, and
 * whatever a reader or writer throws.
 * @example
 * ```ts
 * import { createPar2To } from '@x/par2'
 *
 * const file = new File([new Uint8Array(1000)], 'a.bin')
 * const result = await createPar2To([file], ({ size }) => {
 *   const data = new Uint8Array(size)
 *   return { write: (offset, bytes) => data.set(bytes, offset) }
 * })
 * result.files[0].name // => 'a.bin.par2'
 * ```
 */
export async function createPar2To(
  files: readonly Par2Input[],
  open: (file: { name: string; size: number }) => Par2Writer | Promise<Par2Writer>,
  options: CreatePar2Options = {},
): Promise<CreatePar2Result<{ name: string; size: number }>> {
  const all = sourcesOf('files', files)
  checkType('open', open, 'function')
  const job = startJob(options, 'createPar2(files, { redundancy })', FOREIGN_OPTIONS)
  await job.advance()
  const plan = await planSet(job, all, options)
  const { setId, members, sliceSize, sliceCount, volumes, requestedSize } = plan
  const creator = createPacket(job, setId, 'Creator', encodeText(CREATOR))

  const sizes = vitalSizes(plan)
  const outputs = []
  for (const volume of volumes) {
    const layout = layOutVolume(volume, RECOVERY_DATA + sliceSize, sizes)
    const file = { name: volume.name, size: layout.creator + creator.length }
    const writer = await open({ ...file })
    checkType('the write of what open returns', writer?.write, 'function')
    outputs.push({ file, layout, writer })
    await job.advance()
  }

  const places = outputs.flatMap(({ layout, writer }, i) =>
    layout.recovery.map((offset, place) => ({ writer, offset, exponent: volumes[i].firstExponent + place })),
  )
  const { exponents, writePass, writeHeaders } = await startRecovery(job, plan, places)
  const checksums = await withCrew(job, (crew) => encode(job, crew, { members, sliceSize, exponents }, writePass))
  await writeHeaders()

  const vital = await vitalPackets(job, plan, checksums)
  for (const { layout, writer } of outputs) {
    for (const { offset, start, end } of layout.vital) await writer.write(offset, vital.subarray(start, end))
    await writer.write(layout.creator, creator)
    await job.advance()
  }
  const skipped = all.filter((source) => !source.size).map((source) => source.name)
  const written = outputs.map(({ file }) => file)
  const counts = { sliceSize, sliceCount, recoverySlices: places.length }
  const totalSize = sum(written.map(({ size }) => size))
  return { files: written, skipped, setId: toHex(setId), ...counts, totalSize, requestedSize }
}

/**
 * Makes the .par2 files that protect `files`, and returns them as new arrays. It does not change the files. With the
 * same options, the packets equal those of par2cmdline, except for the one that names the creator.
 *
 * @param files - The files, each named by its path from the base folder, with `/` between the parts.
 * @throws A `TypeError` or `RangeError` for a wrong argument, if every file is empty or if the result would be over
 * 2 GiB, the signal's reason, and whatever a reader throws.
 * @example
 * ```ts
 * import { createPar2 } from '@x/par2'
 *
 * const { files } = await createPar2([{ name: 'a.bin', data: new Uint8Array(1000) }], { recoverySlices: 3 })
 * files.map((file) => file.name) // => ['a.bin.par2', 'a.bin.vol0+1.par2', 'a.bin.vol1+2.par2']
 * ```
 */
export async function createPar2(files: readonly Par2Input[], options?: CreatePar2Options): Promise<CreatePar2Result> {
  const outputs = createArrayOutputs('createPar2To')
  return { ...(await createPar2To(files, outputs.open, options)), files: outputs.files }
}
