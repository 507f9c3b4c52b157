// Which of the files in a folder a set does not protect.
import { entryAt, orNothing, realPath } from '../disk/facts.ts'
import { realEntry } from '../disk/target.ts'
import type { Selection } from './select.ts'
import type { DiskFile } from './session.ts'
import type { Subject } from './subject.ts'

/** The selected files that are neither members of the set nor its own .par2 files. */
export function uncoveredAmong({ members, reports }: Subject, { files }: Selection): DiskFile[] {
  const names = new Set(members.flatMap(({ info }) => info.spellings))
  const strangers = files.filter(({ name }) => !names.has(name))
  if (!strangers.length) return []
  const volumes = [...reports].filter(([{ isOwn }, { packets }]) => isOwn || packets).map(([volume]) => volume)
  // A member may be here under another spelling of its name. A link to one has a name of its own to protect.
  const entryOf = ({ path }: DiskFile): string =>
    orNothing(() => entryAt(path))?.kind === 'link' ? realEntry(`${path}`) : realPath(path)
  const known = new Set([...volumes, ...members.flatMap(({ own }) => own ?? [])].map(entryOf))
  return strangers.filter((file) => !known.has(entryOf(file)))
}
