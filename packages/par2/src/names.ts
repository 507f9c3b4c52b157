// The rules for file names, which come from packets that anyone may have written.
import { checkChoice } from '@x/guards'

/** The option of every call that says which names are safe. */
export interface Par2NameOptions {
  /**
   * Where the files are written. A `portable` name stays inside the base folder on every system. With `posix`, names
   * that only Windows would misread, such as `Q: notes.txt`, are accepted too. A set that `readPar2` returned keeps the
   * rule that it was read with. Default: `portable`.
   */
  names?: 'portable' | 'posix'
}

/** The rule that names are judged by. */
export type NameRule = Required<Par2NameOptions>['names']

/** Checks the option. */
export function nameRuleOf({ names = 'portable' }: Par2NameOptions): NameRule {
  checkChoice('names', names, ['portable', 'posix'])
  return names
}

/** A name without its empty and `.` parts. A leading `/` stays. */
export function tidyName(name: string): string {
  const parts = name.split('/').filter((part) => part !== '' && part !== '.')
  return (name.startsWith('/') ? '/' : '') + parts.join('/')
}

/** A tidy name in which `\` has become `/`, as a set from Windows means it. */
export function withSlashes(name: string): string {
  return tidyName(name.replaceAll('\\', '/'))
}

/** Why a name cannot be joined to the base folder, if it cannot. Windows reads `c:` as a drive, and `.. ` as `..`. */
export function faultOf(name: string, rule: NameRule): 'outside' | 'invalid' | undefined {
  const path = withSlashes(name)
  if (path === '' || path.includes('\0')) return 'invalid'
  const leavesFolder = rule === 'posix' ? /^\/|(^|\/)\.\.(\/|$)/ : /^\/|^[a-z]:|(^|\/)\.\. *(\/|$)/i
  return leavesFolder.test(path) ? 'outside' : undefined
}

/** The safe names that a file may have on a disk, best first: systems differ in how they store accents and folders. */
export function spellingsOf(names: string[], rule: NameRule): string[] {
  const spellings = names
    .flatMap((name) => [tidyName(name), withSlashes(name)])
    .flatMap((name) => [name, name.normalize('NFC'), name.normalize('NFD')])
  return [...new Set(spellings)].filter((name) => !faultOf(name, rule))
}

/** For each file, the one among `sources` that has its name. */
export function createNameMatcher<Named extends { name: string }>(
  sources: Named[],
): (file: { spellings: string[] }) => Named | undefined {
  const byName = new Map<string, Named>()
  for (const source of sources) if (!byName.has(tidyName(source.name))) byName.set(tidyName(source.name), source)
  return ({ spellings }): Named | undefined => spellings.map((name) => byName.get(name)).find(Boolean)
}
