import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from './markdown.ts'

function sourcesOf(name) {
  const folder = `packages/${name}/src`
  if (!existsSync(join(root, folder))) return []
  const files = readdirSync(join(root, folder), { recursive: true })
  return files.filter((file) => file.endsWith('.ts')).map((file) => `${folder}/${file}`)
}

function commentsIn(path) {
  const source = readFileSync(join(root, path), 'utf8')
  return [...source.matchAll(/\/\*\* ?([\s\S]*?)\*\//g)].map((match) => ({
    path,
    firstLine: source.slice(0, match.index).split('\n').length,
    text: match[1].replace(/^ *\* ?/gm, ''),
  }))
}

/** Every doc comment in the packages' source, as Markdown. */
export const docComments = readdirSync(join(root, 'packages')).flatMap(sourcesOf).flatMap(commentsIn)
