// Sorts the files that were discovered into sets, before anything is planned or written. Each step has a file of its
// own, and takes a time that is proportional to the number of files.
import { dirname, resolve } from 'node:path'
import { looksLikeShare } from '@x/fec'
import type { Call } from '../../call.ts'
import type { Discovery } from '../discover.ts'
import type { FileSet } from '../file-set.ts'
import type { ShareFormat } from '../formats.ts'
import type { ShareFile } from '../share-file.ts'
import { findDonors } from './donors.ts'
import { findHosts, placeStrays } from './strays.ts'
import { findSuspects } from './suspects.ts'
import { settleVersions } from './versions.ts'
import { groupXcodec, identifyXcodec } from './xcodec-sets.ts'
import { findZfecSets } from './zfec-sets.ts'

function outside(sets: FileSet[], files: ShareFile[]): ShareFile[] {
  const members = new Set(sets.flatMap((set) => [...set.members.keys()]))
  return files.filter((file) => !members.has(file))
}

/** The sets that the headers show, in the order of their first files. Our own format comes first, as it is certain. */
async function setsByHeader(
  call: Call,
  files: ShareFile[],
  leftovers: ShareFile[],
  format: ShareFormat | undefined,
): Promise<FileSet[]> {
  const ours = format === 'zfec' ? [] : groupXcodec(await identifyXcodec(call, files))
  const rest = outside(ours, files).filter((file) => format || !looksLikeShare(file.start))
  const replaced = new Set(leftovers.map(({ path, leftover }) => resolve(dirname(path), leftover?.formerName ?? '')))
  const circumstances = { areOtherSetsGiven: ours.length > 0, isForced: format === 'zfec', replaced }
  const theirs = format === 'xcodec' ? [] : await findZfecSets(call, rest, circumstances)
  const setOf = new Map([...ours, ...theirs].flatMap((set) => [...set.members.keys()].map((file) => [file, set])))
  return [...new Set(files.flatMap((file) => setOf.get(file) ?? []))]
}

/** The sets among the files. With `format`, only sets of that format are looked for. */
export async function classify(call: Call, { files, leftovers }: Discovery, format?: ShareFormat): Promise<FileSet[]> {
  const readable = files.filter(({ facts }) => facts)
  const named = await setsByHeader(call, readable, leftovers, format)

  const { moreSets, successors } = await findDonors(call, named, readable, leftovers)
  const sets = named.concat(moreSets.filter((set) => set.format === (format ?? set.format)))
  await settleVersions(call, sets, successors)

  findHosts(sets)
  const headerless = placeStrays(outside(sets, files), sets, format ?? 'xcodec')

  // A stranger with a zfec header may be one of ours whose header is destroyed.
  const certain = sets.filter(({ format, host, version }) => format === 'xcodec' || !host || version)
  findSuspects(
    sets.filter(({ format }) => format === 'xcodec'),
    outside(certain, readable),
  )
  return sets.concat(headerless)
}
