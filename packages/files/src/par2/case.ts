// macOS and Windows, and disks formatted for them, take names that differ in case or in the form of accents for one.
import { basename, dirname, join } from 'node:path'
import { entryAt, namesIn, orNothing } from '../disk/facts.ts'

/** Equal for names that such a file system takes for one. */
export function fold(name: string): string {
  return name.normalize('NFC').toLowerCase()
}

const otherCase = (name: string): string =>
  name.replace(/[a-z]/gi, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()))

/** Whether a folder finds a file by a name that it does not list. An empty one is taken to be as its parent is. */
export function ignoresCase(folder: string): boolean {
  const names = new Set(orNothing(() => namesIn(folder)))
  const probe = [...names].find((name) => otherCase(name) !== name)
  if (probe === undefined) return basename(folder) !== '' && ignoresCase(dirname(folder))
  return !names.has(otherCase(probe)) && orNothing(() => entryAt(join(folder, otherCase(probe)))) !== undefined
}
