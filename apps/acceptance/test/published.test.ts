import { readdirSync, readFileSync } from 'node:fs'
import { dirname, isAbsolute, join } from 'node:path'
import { expect, test } from 'vitest'
import { withTypeFields } from '../../../tools/type-fields.ts'
import { LIBRARIES, PACKAGES } from './harness/packages.ts'

/** The target of a Markdown link or image, of a link definition, or of an HTML attribute. */
const LINK = /(?<=\]\(|^\[[^\]]+\]: +|(?:href|src)=")[^\s)"]+/gm
/** An address on the web, or one of the files that a tarball has beside its code. */
const REACHABLE = /^(https?:|(\.\/)?(README\.md|LICENSE|package\.json)?(#|$))/

test.for(PACKAGES)('the README of $name has no link that points out of its tarball', ({ folder }) => {
  const prose = readFileSync(join(folder, 'README.md'), 'utf8').replace(/^```[\s\S]*?^```|`[^`]*`/gm, '')
  expect((prose.match(LINK) ?? []).filter((target) => !REACHABLE.test(target))).toEqual([])
})

test.for(LIBRARIES)('the manifest of $name leads every TypeScript to the types of each entry', ({ manifest }) => {
  // As text, because the order of conditions matters.
  const text = (value) => JSON.stringify(value, null, 2)
  expect(text(manifest), 'run `pnpm manifests`').toBe(text(withTypeFields(manifest)))
})

test.for(PACKAGES)('each script of $name has a source map that holds its source', ({ folder }) => {
  const dist = join(folder, 'dist')
  const scripts = readdirSync(dist, { recursive: true }).filter((file) => /\.c?js$/.test(file))
  expect(scripts).not.toEqual([])
  for (const script of scripts.map((file) => join(dist, file))) {
    const [, name] = /^\/\/# sourceMappingURL=(.+)$/m.exec(readFileSync(script, 'utf8'))
    const { sources, sourcesContent } = JSON.parse(readFileSync(join(dirname(script), name), 'utf8'))
    expect(sources.filter((source, i) => isAbsolute(source) || !sourcesContent[i])).toEqual([])
  }
})
