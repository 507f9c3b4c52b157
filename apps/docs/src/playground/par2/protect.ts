import { type CreatePar2Result, createPar2, type Par2Options } from '@x/par2'
import { sizeOf } from '../parts/files.ts'
import { counted } from '../parts/verdict.ts'
import type { Outcome } from './outcome.ts'

/** A new set, and what it was made from. */
export interface Protection extends Outcome {
  originals: File[]
  recoverySlices: number
}

/** The least percentage that gives `slices` recovery slices. `createPar2` rounds to the nearest slice. */
function percentFor(slices: number, { sliceCount }: CreatePar2Result): number {
  return Math.ceil((100 * slices - 50) / sliceCount)
}

function outlookOf(slices: number[], set: CreatePar2Result): string {
  const { recoverySlices, sliceCount } = set
  if (recoverySlices >= sliceCount) return 'Everything could be lost, and still be rebuilt.'
  const losable = slices.filter((count) => count <= recoverySlices)
  if (losable.length === slices.length) return 'Any one file could be lost whole.'
  const percent = percentFor(Math.max(...slices), set)
  const now = losable.length ? 'Only a smaller file could be lost whole.' : 'No file could be lost whole.'
  return `${now} To survive the loss of ${slices.length > 1 ? 'any one' : 'the'} file, choose ${percent}%.`
}

/** Makes an index and one volume for the files. */
export async function protect(files: File[], redundancy: number, options: Par2Options): Promise<Protection> {
  const set = await createPar2(files, { ...options, redundancy, volumes: 1, compact: true })
  const { recoverySlices, sliceCount, sliceSize } = set
  const slicesOf = ({ size }: File): number => Math.ceil(size / sliceSize)
  function noteOf(file: File): string {
    if (!file.size) return 'empty, and left out'
    const slices = slicesOf(file)
    return slices <= recoverySlices
      ? 'could be lost whole'
      : `could be lost whole only at ${percentFor(slices, set)}% or more`
  }
  const originals = files.filter(({ size }) => size)
  const repairable = `Any ${recoverySlices} of the ${counted(sliceCount, 'slice')} of ${sizeOf(sliceSize)} can be repaired.`
  return {
    verdict: {
      tone: 'clean',
      title: `Protected ${counted(originals.length, 'file')}`,
      detail: `${repairable} ${outlookOf(originals.map(slicesOf), set)}`,
    },
    notes: files.map((file) => ({ name: file.name, note: noteOf(file) })),
    downloads: set.files.map(({ name, data }) => new File([data], name)),
    originals,
    recoverySlices,
  }
}

/** The set and its files, with a byte cut from the middle of as many as it can repair. That shifts the rest. */
export function damagedCopies({ originals, recoverySlices, downloads }: Protection): File[] {
  const copies = originals.map((file, i) => {
    const middle = Math.floor(file.size / 2)
    return i < recoverySlices ? new File([file.slice(0, middle), file.slice(middle + 1)], file.name) : file
  })
  return [...copies, ...downloads]
}
