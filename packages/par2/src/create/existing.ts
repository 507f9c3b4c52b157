// Describes a set that exists, for making more of its volumes. Its packets are copied and not derived again, because
// another program may have written names, empty files and folders that a new set would not have.
import { rejectArgument } from '@x/guards'
import { toHex } from '../bytes.ts'
import type { Source } from '../files.ts'
import { createNameMatcher, tidyName } from '../names.ts'
import { FILE_DESCRIPTION, HASH_BYTES } from '../packets/format.ts'
import { knownSet, type LoadedSet, type Par2Set } from '../set.ts'
import type { Description, Member } from './members.ts'

/** The set behind the option `set`. */
export function existingSet(set: Par2Set): LoadedSet {
  return knownSet(set) ?? rejectArgument(TypeError, 'set', 'what readPar2 returned', set)
}

/** Matches `sources` to the files of a set, by name and size. Reads nothing. */
export function describeExisting({ main, setId, files }: LoadedSet, sources: Source[]): Description {
  const ownOf = createNameMatcher(sources)
  const strangers = new Set(sources.filter(({ size }) => size))
  const members: Member[] = []
  const copied: Description['copied'] = []
  for (const file of files) {
    const { storedName, size, description, unicodeName, firstSlice, sliceCount } = file
    const source = ownOf(file.fault ? { spellings: [tidyName(storedName)] } : file)
    if (source) strangers.delete(source)
    if (unicodeName) copied.push({ type: 'UniFileN', body: unicodeName })
    if (!sliceCount) {
      copied.push({ type: 'FileDesc', body: description })
      continue
    }
    if (!source) throw new RangeError(`files lacks "${storedName}", which the set protects`)
    if (source.size !== size) throw changedSinceSet(source)
    const identity = description.subarray(FILE_DESCRIPTION.headMd5)
    members.push({ source, id: description.subarray(0, HASH_BYTES), identity, firstSlice, sliceCount })
  }
  for (const { name } of strangers) throw new RangeError(`the set does not protect "${name}"; make a new set to add it`)
  if (!members.length) throw new RangeError('the set has no slices, so it cannot have volumes')

  const expected = files.filter(({ sliceCount }) => sliceCount).map(({ md5 }) => md5)
  function checkHashes(hashes: Uint8Array[]): void {
    const changed = members.find((_, i) => toHex(hashes[i]) !== expected[i])
    if (changed) throw changedSinceSet(changed.source)
  }
  return { main, setId, members, copied, checkHashes }
}

function changedSinceSet({ name }: Source): Error {
  return new Error(`${name} is not as the set describes it; repair it first, or make a new set`)
}
