// Plans the renewal of a set: which .par2 files to write, and in what shape.
import { type CreatePar2Options, planPar2 } from '@x/par2'
import type { DiskFile, Session } from '../session.ts'
import type { Subject } from '../subject.ts'
import { MANY_FILES, type Par2Shape, withShape } from '../write-set.ts'
import { areUniform, recoverySlicesOf, type Slot, slotsOf } from './volume-layout.ts'

/** What to write, and the names of the set's present files that stay as they are. */
export interface Renewal {
  shape?: CreatePar2Options
  kept: Set<string>
}

/** The redundancy that gives `count` recovery slices: a round percentage if one does, so that rounding does not drift. */
function redundancyOf(count: number, sliceCount: number): number {
  const exact = (100 * count) / sliceCount
  return (
    [5 * Math.round(exact / 5), Math.round(exact), Math.ceil(exact)].find(
      (percent) => Math.round((sliceCount * percent) / 100) === count,
    ) ?? exact
  )
}

/** The caller's shape, with the set's own for all that it leaves open. */
function inheritedShape({ set }: Subject, slots: Slot[], files: DiskFile[], given: Par2Shape): Par2Shape {
  const volumes = slots.slice(1).filter(({ isForeign }) => !isForeign)
  const count = Math.max(recoverySlicesOf(volumes), set.recoverySlices)
  const sliceCount = files.reduce((sum, { facts }) => sum + Math.ceil(facts.size / set.sliceSize), 0)
  const hasAmount = [given.redundancy, given.recoverySlices, given.recoverySize].some((value) => value !== undefined)
  const hasLayout = given.volumes !== undefined || given.volumeSizes !== undefined
  // Once the data has shrunk or grown a lot, the slices are sized as for a new set.
  const isSizeFitting = sliceCount >= set.sliceCount / 2 && sliceCount <= Math.max(2 * MANY_FILES, set.sliceCount)
  const keepsSize = isSizeFitting && given.sliceSize === undefined && given.sliceCount === undefined
  const redundancy = count ? redundancyOf(count, set.sliceCount) : undefined
  const keepsLayout = !hasLayout && volumes.length > 0 && count > 1 && areUniform(volumes)
  return {
    compact: files.length > MANY_FILES && given.sliceSize === undefined && given.sliceCount === undefined,
    ...(keepsSize && { sliceSize: set.sliceSize }),
    ...(!hasAmount && { redundancy }),
    ...(keepsLayout &&
      (volumes.length === 1 || (!hasAmount && count >= 4 * volumes.length)) && {
        volumes: volumes.length,
        volumeSizes: 'uniform',
      }),
    ...given,
  }
}

/** For files that have not changed: only the volumes that are not whole, unless the caller asks for another shape. */
async function planMending(
  session: Session,
  subject: Subject,
  slots: Slot[],
  files: DiskFile[],
  given: Par2Shape,
): Promise<Renewal> {
  const { set, stem } = subject
  let wanted: Omit<Slot, 'isWhole'>[] = slots
  if (Object.keys(given).length || !(recoverySlicesOf(slots) || set.recoverySlices)) {
    const shape = { ...inheritedShape(subject, slots, files, given), name: `${stem}.par2` }
    const plan = await withShape(stem, () => planPar2(files, { ...session.options, ...shape }))
    if (plan.sliceSize !== set.sliceSize) return { shape, kept: new Set() }
    wanted = plan.volumes
  }
  const whole = new Set(slots.filter(({ isWhole }) => isWhole).map(({ name }) => name))
  const volumes = wanted.filter(({ name }) => !whole.has(name))
  const compact = files.length > MANY_FILES
  return {
    shape: volumes.length ? { set, volumes, compact } : undefined,
    kept: new Set(wanted.map(({ name }) => name)),
  }
}

/** A new set if the files have changed, and otherwise only the volumes that the present one needs. */
export async function planRenewal(
  session: Session,
  subject: Subject,
  files: DiskFile[],
  given: Par2Shape,
  hasChanged: boolean,
): Promise<Renewal> {
  const slots = slotsOf(subject)
  if (!hasChanged) return planMending(session, subject, slots, files, given)
  return { shape: { ...inheritedShape(subject, slots, files, given), name: `${subject.stem}.par2` }, kept: new Set() }
}
