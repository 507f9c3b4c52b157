import { readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'

export const root = join(import.meta.dirname, '../../..')

const SKIPPED_FOLDERS = /^(\.|node_modules$|dist$|api$)/

function* markdownIn(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name)
    if (entry.isDirectory() && !SKIPPED_FOLDERS.test(entry.name)) yield* markdownIn(path)
    else if (entry.name.endsWith('.md')) yield path
  }
}

/** Every page written by hand, with its path from the root. */
export const pages = [...markdownIn(root)].map((path) => ({
  path: relative(root, path),
  text: readFileSync(path, 'utf8'),
}))

/** The fenced blocks of one language in `text`, which starts on line `firstLine` of the file `path`. */
export function blocksIn({ path, text, firstLine = 1 }, language) {
  const fence = new RegExp(`^\`\`\`${language}\\b.*\\n([^]*?)^\`\`\`$`, 'gm')
  return [...text.matchAll(fence)].map((match) => ({
    place: `${path}:${firstLine + text.slice(0, match.index).split('\n').length - 1}`,
    code: match[1],
  }))
}

/** The fenced blocks of one language in all pages. */
export const blocksOf = (language) => pages.flatMap((page) => blocksIn(page, language))
