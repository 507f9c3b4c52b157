// A split that is killed while it replaces a set leaves two versions under one set of names. One of them counts.
import type { Call } from '../../call.ts'
import { countOf, type FileSet } from '../file-set.ts'
import { readSet } from '../findings.ts'
import type { Successors } from './donors.ts'

const isWholeUnderItsNames = (set: FileSet): boolean => countOf(set) >= (set.shape?.dataShards ?? Infinity)

/** The split did not finish, so the older version counts, unless it is gone or only the newer one needs no leftovers. */
async function choose(call: Call, older: FileSet, newer: FileSet[]): Promise<FileSet | undefined> {
  const whole = isWholeUnderItsNames(older) ? [] : newer.filter(isWholeUnderItsNames)
  for (const set of new Set([...whole, older, ...newer])) {
    if (![...set.members.keys()].some(({ pipe }) => pipe) && (await readSet(call, set)).ok) return set
  }
  return undefined
}

/** Where old files show that one set was being replaced by another, makes the one that counts the other's `host`. */
export async function settleVersions(call: Call, sets: FileSet[], successors: Successors): Promise<void> {
  if (!successors.size) return
  const setOf = new Map(sets.flatMap((set) => [...set.members.keys()].map((file) => [file, set])))
  for (const older of sets) {
    const takers = [...older.donors.keys()].flatMap((old) => successors.get(old) ?? [])
    const newer = [...new Set(takers.flatMap((file) => setOf.get(file) ?? []))].filter(
      (set) => set !== older && !set.host,
    )
    const winner = newer.length && !older.host ? await choose(call, older, newer) : undefined
    if (!winner) continue
    for (const set of [older, ...newer]) {
      set.version = set === older ? 'older' : 'newer'
      if (set !== winner) set.host = winner
    }
    for (const set of sets) if (set.host?.host) set.host = set.host.host
  }
}
