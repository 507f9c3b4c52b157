// Decides what each entry of a set stands for: a file with a safe name of its own, a folder, or nothing usable.
import { fromUtf8 } from '@x/support/utf8'
import { faultOf, type NameRule, spellingsOf, tidyName, withSlashes } from './names.ts'
import { decodeLatin1, decodeText, decodeUtf16 } from './packets/text.ts'

/** An entry of a set whose name must not be written. */
export interface Par2UnusableName {
  /** As the set has it. It is not safe to join to a folder, or to print without escaping. */
  storedName: string
  size: number
  /**
   * - `outside`: it is absolute, or has a `..` part or a drive letter.
   * - `invalid`: it is empty, has a NUL, or names a folder but has contents.
   * - `duplicate`: another entry has the same name.
   */
  reason: 'outside' | 'invalid' | 'duplicate'
}

/** The names of an entry. */
export interface Naming {
  storedName: string
  /** Safe only without a `fault`. */
  name: string
  spellings: string[]
  rawName?: Uint8Array
  isFolder: boolean
  fault?: Par2UnusableName['reason']
}

/** Reads the name of an entry from the bytes of its FileDesc packet, and of its UniFileN packet if it has one. */
export function nameEntry(bytes: Uint8Array, unicode: Uint8Array | undefined, size: number, rule: NameRule): Naming {
  const plainName = decodeText(bytes)
  const storedName = (unicode && decodeUtf16(unicode)) || plainName
  const isFolder = storedName.endsWith('/') || (!size && storedName.endsWith('\\'))
  const fault = faultOf(storedName, rule) ?? (isFolder && size ? 'invalid' : undefined)
  const isLegacy = fromUtf8(bytes) === undefined && !faultOf(plainName, rule)
  // Some programs take such bytes for Latin-1, and may have given a file that name.
  const names = [storedName, plainName, ...(isLegacy ? [decodeLatin1(bytes)] : [])]
  return {
    storedName,
    name: withSlashes(storedName),
    spellings: fault || isFolder ? [] : spellingsOf(names, rule),
    ...(isLegacy && { rawName: bytes.slice() }),
    isFolder,
    fault,
  }
}

function groupByName<Entry extends Naming>(entries: Entry[]): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>()
  for (const entry of entries) {
    if (!groups.get(entry.name)?.push(entry)) groups.set(entry.name, [entry])
  }
  return groups
}

/** Changes the entries so that two files are never looked for, or written, in one place. */
export function settleNames(entries: (Naming & { md5: string })[]): void {
  const files = entries.filter(({ fault, isFolder }) => !fault && !isFolder)
  const meant = groupByName(files)
  // A set that has both `a\b` and `a/b` was written where they are two files.
  for (const file of files) if (meant.get(file.name)?.length !== 1) file.name = tidyName(file.storedName)

  const groups = groupByName(files)
  for (const group of groups.values()) {
    // If they differ, writing one could replace an intact copy of another.
    const agree = group.every(({ md5 }) => md5 === group[0].md5)
    for (const file of group.slice(agree ? 1 : 0)) Object.assign(file, { fault: 'duplicate', spellings: [] })
  }
  for (const entry of entries) if (entry.isFolder && groups.has(entry.name)) entry.fault ??= 'duplicate'

  const taken = new Set(groups.keys())
  for (const file of files) {
    file.spellings = file.spellings.filter((spelling) => spelling === file.name || !taken.has(spelling))
    for (const spelling of file.spellings) taken.add(spelling)
  }
}
