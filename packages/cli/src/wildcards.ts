import { existsSync, readdirSync } from 'node:fs'
import { parse, sep } from 'node:path'

const WILDCARD = /[*?]/
const SEPARATOR = sep === '/' ? '/' : /[\\/]/

function namesMatching(folder: string, pattern: string): string[] {
  if (!WILDCARD.test(pattern)) return [pattern]
  const source = pattern.replace(/[^*?\w]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`)
  const expression = new RegExp(`^${source.replace(/\*+/g, '.*').replaceAll('?', '.')}$`, sep === '/' ? 'su' : 'isu')
  try {
    const names = readdirSync(folder || '.').sort()
    // As in a shell, a wildcard does not match the dot of a hidden file.
    return names.filter((name) => expression.test(name) && (pattern.startsWith('.') || !name.startsWith('.')))
  } catch {
    return []
  }
}

function matchesOf(pattern: string): string[] {
  const { root } = parse(pattern)
  let paths = [root]
  for (const [i, part] of pattern.slice(root.length).split(SEPARATOR).entries()) {
    const folders = paths.map((path) => (i ? path + sep : path))
    paths = folders.flatMap((folder) => namesMatching(folder, part).map((name) => folder + name))
  }
  return paths.filter((path) => existsSync(path))
}

/** Expands `*` and `?`, which Windows leaves to the program. A path that exists, or matches nothing, stays as it is. */
export function expandWildcards(paths: string[]): string[] {
  return paths.flatMap((path) => {
    const matches = WILDCARD.test(path) && !existsSync(path) ? matchesOf(path) : []
    return matches.length ? matches : path
  })
}
