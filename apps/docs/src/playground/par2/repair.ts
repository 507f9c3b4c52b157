import { type Par2FileReport, type Par2Options, type RepairPar2Result, repairPar2 } from '@x/par2'
import { counted, type Verdict } from '../parts/verdict.ts'
import { type Outcome, refusal } from './outcome.ts'
import { type FoundSet, findSets, isRecoveryFile, pathsOf } from './sets.ts'

function noteOf({ state, foundAs, slices, lostSlices }: Par2FileReport): string {
  const lost = lostSlices && `${lostSlices} of ${counted(slices, 'slice')} lost`
  return [state, foundAs && `found as ${foundAs}`, lost].filter(Boolean).join(', ')
}

function verdictOf(result: RepairPar2Result): Verdict {
  if (!result.ok) {
    if (result.reason === 'unusable-name') return refusal('Some files cannot be repaired', result.message).verdict
    const advice = result.reason === 'too-few-slices' ? '. Add any other volumes or copies that you have' : ''
    return refusal('Cannot repair', result.message + advice).verdict
  }
  const { repaired, lostSlices, recoverySlices } = result
  if (!repaired.length) return { tone: 'clean', title: 'All files are intact', detail: 'There is nothing to repair.' }
  const detail = `It took ${lostSlices} of the ${counted(recoverySlices, 'recovery slice')}. Every checksum is right.`
  return { tone: 'mended', title: `Repaired ${counted(repaired.length, 'file')}`, detail }
}

/** `strays` belong to no set, so they may be this one's under other names. */
async function repairSet(found: FoundSet, files: File[], strays: File[], options: Par2Options): Promise<Outcome> {
  const { name: heading, set, base } = found
  if (!set.ok) return { heading, ...refusal('Cannot be read as PAR2', set.message) }
  const paths = new Set(pathsOf(found))
  const inputs = [...files.filter(({ name }) => paths.has(name)), ...strays].map((data) => ({
    name: data.name.startsWith(base)
      ? data.name.slice(base.length)
      : `${'../'.repeat(base.split('/').length - 1)}${data.name}`,
    data,
  }))
  const result = await repairPar2(set, inputs, options)
  const reports = 'files' in result ? result.files : []
  // In a long list, the files that need attention come first.
  reports.sort((a, b) => Number(a.state === 'intact') - Number(b.state === 'intact'))
  return {
    heading,
    verdict: verdictOf(result),
    notes: reports.map((report) => ({ name: base + report.name, note: noteOf(report) })),
    downloads: 'repaired' in result ? result.repaired.map(({ name, data }) => new File([data], base + name)) : [],
  }
}

/** Repairs each set in a mixture of .par2 files and what is left of the files that they protect. */
export async function repair(files: File[], options: Par2Options): Promise<Outcome[]> {
  const sets = await findSets(files, options)
  if (!sets.length) return [refusal('No .par2 file yet', 'add the recovery files that were made for these files')]
  const claimed = new Set(sets.flatMap(pathsOf))
  const strays = files.filter((file) => !claimed.has(file.name) && !isRecoveryFile(file))
  const outcomes: Outcome[] = []
  for (const set of sets) outcomes.push(await repairSet(set, files, strays, options))
  return outcomes
}
