// How the files differ from what their set describes, and whether someone meant that.
import type { Par2Report } from '@x/par2'
import { timeOf } from '../condition.ts'
import { uncoveredAmong } from '../coverage.ts'
import type { Selection } from '../select.ts'
import type { DiskFile } from '../session.ts'
import type { Subject } from '../subject.ts'

/** The names of the files that differ from the set. */
export interface Par2Changes {
  added: string[]
  /** They were modified after the set was written. */
  edited: string[]
  deleted: string[]
  /** They differ although they were not modified, or cannot be read in full. */
  rotted: string[]
}

/** Sorts the files by what has happened to them, and lists those that a new set would protect. */
export function findChanges(
  subject: Subject,
  report: Par2Report,
  selection: Selection,
): { changes: Par2Changes; files: DiskFile[] } {
  const written = timeOf(subject)
  const added = uncoveredAmong(subject, selection)
  const changes: Par2Changes = { added: added.map(({ name }) => name), edited: [], deleted: [], rotted: [] }
  for (const file of report.files.filter(({ state }) => state !== 'intact')) {
    const { own } = subject.memberOf(file)
    changes[!own ? 'deleted' : own.facts.modified > written && !file.unreadable ? 'edited' : 'rotted'].push(file.name)
  }
  const kept = subject.members.flatMap(({ own }) => (own?.facts.size ? own : []))
  return { changes, files: [...kept, ...added] }
}
