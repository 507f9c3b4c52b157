// The rules for file names, which come from packets that anyone may have written.

/** A name without its empty and `.` parts. A leading `/` stays. */
export function tidyName(name: string): string {
  const parts = name.split('/').filter((part) => part !== '' && part !== '.')
  return (name.startsWith('/') ? '/' : '') + parts.join('/')
}

/** Whether a name stays inside the base folder on every system. Windows reads `\` as `/`, and `.. ` as `..`. */
export function isSafeName(name: string): boolean {
  const isAbsolute = /^([/\\]|[a-z]:)/i.test(name)
  return (
    name !== '' && !isAbsolute && !name.includes('\0') && !name.split(/[/\\]/).some((part) => /^\.\. *$/.test(part))
  )
}

/** The safe names that a file may have on a disk, best first: systems differ in how they store accents and folders. */
export function spellingsOf(...names: string[]): string[] {
  const spellings = names
    .flatMap((name) => [name, name.replaceAll('\\', '/')])
    .flatMap((name) => [name, name.normalize('NFC'), name.normalize('NFD')])
  return [...new Set(spellings.map(tidyName))].filter(isSafeName)
}
