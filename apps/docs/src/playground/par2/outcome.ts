import { createPar2, type Par2FileReport, type Par2Options, repairPar2 } from '@x/par2'
import { counted, type Verdict } from '../parts/verdict.ts'
import { sampleUpload } from '../shares/upload.ts'

/** What one step of the demo shows. */
export interface Outcome {
  verdict: Verdict
  /** The protected files, as they were found. */
  reports?: Par2FileReport[]
  downloads: File[]
}

/** A file to try the demo with. */
export function sampleFile(): File {
  const { name, bytes } = sampleUpload()
  return new File([Uint8Array.from(bytes)], name)
}

/** A copy of `file` with a piece cut out of the middle, so that the rest is shifted. */
export function damagedCopy(file: File): File {
  const middle = Math.floor(file.size / 2)
  return new File([file.slice(0, middle), file.slice(middle + Math.ceil(file.size / 400))], file.name)
}

/** Makes an index and one volume for the files. */
export async function protect(files: File[], redundancy: number, options: Par2Options): Promise<Outcome> {
  const set = await createPar2(files, { ...options, redundancy, volumes: 1 })
  const skipped = set.skipped.length ? ` Empty files are left out: ${set.skipped.join(', ')}.` : ''
  const detail = `Any ${set.recoverySlices} of the ${counted(set.sliceCount, 'slice')} can be repaired.${skipped}`
  return {
    verdict: { tone: 'clean', title: `Protected ${counted(files.length - set.skipped.length, 'file')}`, detail },
    downloads: set.files.map(({ name, data }) => new File([data], name)),
  }
}

/** Repairs from a mixture of .par2 files and what is left of the files that they protect. */
export async function repair(files: File[], options: Par2Options): Promise<Outcome> {
  const par2Files = files.filter(({ name }) => /\.par2$/i.test(name))
  if (!par2Files.length) {
    const detail = 'Add the recovery files that were made for these files.'
    return { verdict: { tone: 'refused', title: 'No .par2 file yet', detail }, downloads: [] }
  }
  const others = files.filter((file) => !par2Files.includes(file))
  const result = await repairPar2(par2Files, others, options)
  const reports = 'files' in result ? result.files : undefined
  if (!result.ok) {
    const detail = `${result.message[0].toUpperCase()}${result.message.slice(1)}. You can add more files.`
    return { verdict: { tone: 'refused', title: 'Cannot repair', detail }, reports, downloads: [] }
  }
  const downloads = result.repaired.map(({ name, data }) => new File([data], name))
  const used = `It took ${result.lostSlices} of the ${counted(result.recoverySlices, 'recovery slice')}.`
  const verdict: Verdict = downloads.length
    ? {
        tone: 'mended',
        title: `Repaired ${counted(downloads.length, 'file')}`,
        detail: `${used} Every checksum is right.`,
      }
    : { tone: 'clean', title: 'All files are intact', detail: 'There is nothing to repair.' }
  return { verdict, reports, downloads }
}
