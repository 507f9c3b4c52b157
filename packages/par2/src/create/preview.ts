import { type Par2Input, sourcesOf } from '../files.ts'
import { startJob } from '../job.ts'
import { type CreatePar2Options, planSet } from './plan.ts'
import type { Par2VolumePlan } from './volumes.ts'

/** The shape that a set would have. */
export interface Par2Plan {
  sliceSize: number
  sliceCount: number
  /** The index, then the volumes. The option `volumes` takes any of them. */
  volumes: Required<Par2VolumePlan>[]
}

/**
 * Says which slices and volumes `createPar2` would make with these options. It writes nothing, and reads only the start
 * of each file, so it does not check that the rest can be read.
 *
 * @category Low level
 * @throws As `createPar2` does for a wrong argument.
 */
export async function planPar2(files: readonly Par2Input[], options: CreatePar2Options = {}): Promise<Par2Plan> {
  const job = startJob(options, 'planPar2(files, { redundancy })')
  const { sliceSize, sliceCount, volumes } = await planSet(job, sourcesOf('files', files), options)
  return {
    sliceSize,
    sliceCount,
    volumes: volumes.map(({ name, firstExponent, count }) => ({ name, firstExponent, count })),
  }
}
