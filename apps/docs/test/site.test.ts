import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { apiEntries } from '../src/api/entries.ts'
import { pages as written } from './markdown.ts'
import { builtSite } from './pages.ts'

const ORIGIN = 'http://site'
const folder = builtSite()
const files = readdirSync(folder, { recursive: true }).map((file) => `/${file.replaceAll('\\', '/')}`)
const read = (file) => readFileSync(join(folder, file), 'utf8')
const pages = new Map(files.filter((file) => file.endsWith('.html')).map((file) => [file, read(file)]))
const fileOf = ({ pathname }) => (pathname.endsWith('/') ? `${pathname}index.html` : pathname)

function urlsIn(file, pattern) {
  return [...(pages.get(file) ?? read(file)).matchAll(pattern)].map((match) => new URL(match[1], ORIGIN + file))
}

const linksOf = (file) => urlsIn(file, /<a [^>]*?href="([^"]*)"/g).filter(({ origin }) => origin === ORIGIN)

// VitePress checks neither the sidebar nor anchors.
test('every link leads to a page, and to an anchor that it has', () => {
  const isAlive = (url) =>
    url.hash
      ? pages.get(fileOf(url))?.includes(` id="${decodeURIComponent(url.hash.slice(1))}"`)
      : existsSync(join(folder, fileOf(url)))
  const dead = [...pages.keys()].flatMap((file) =>
    linksOf(file).flatMap((url) => (isAlive(url) ? [] : [[url.pathname + url.hash, `linked from ${file}`]])),
  )
  expect(Object.fromEntries(dead)).toEqual({})
})

test('every page is linked from the sidebar of the manual or of the reference', () => {
  const linked = ['/getting-started.html', '/api/index.html'].flatMap(linksOf).map(fileOf)
  expect([...pages.keys()].filter((file) => !linked.includes(file))).toEqual(['/404.html'])
})

test('nothing is loaded from another host', () => {
  const loaded = [
    ...[...pages.keys()].flatMap((file) => urlsIn(file, /<(?!a )\w+ [^>]*?(?:src|href)="([^"]*)"/g)),
    ...files
      .filter((file) => file.endsWith('.css'))
      .flatMap((file) => urlsIn(file, /(?:url\(|@import)["' ]*([^"')]+)/g)),
  ]
  expect(loaded.length).toBeGreaterThan(pages.size)
  expect(loaded.filter(({ origin, protocol }) => origin !== ORIGIN && protocol !== 'data:').map(String)).toEqual([])
})

test.for(apiEntries().filter(({ specifier }) => specifier.split('/').length === 2))(
  'Getting started has $specifier in its table, and the performance page has a size for it',
  ({ specifier }) => {
    expect(pages.get('/getting-started.html')).toMatch(new RegExp(`<td.*?>${specifier}<`))
    // Only Node can load it, so it has no size in a bundle.
    if (specifier === '@x/files') return
    expect(pages.get('/performance.html')).toMatch(new RegExp(`>${specifier}</td><td[^>]*>\\d+\\.\\d KB<`))
  },
)

test.for(apiEntries())(
  'the reference of $specifier opens with a summary that names an export',
  async ({ specifier, page }) => {
    const [, summary] = /<\/h1>(.*?)<h2/s.exec(pages.get(`/api/${page}.html`))
    const words = summary.replace(/<.*?>/g, ' ').match(/\w+/g) ?? []
    expect(Object.keys(await import(specifier)).filter((name) => words.includes(name))).not.toEqual([])
  },
)

test('no page tells users to install from the registry', () => {
  const misleading = written.filter(({ text }) => /\b(npm (i|install)|(pnpm|yarn|bun) add|npx) (-\S+ )*@x\//.test(text))
  expect(misleading.map(({ path }) => path)).toEqual([])
})

test.for(apiEntries())('the reference has every export of $specifier', async ({ specifier, page }) => {
  const headings = [...pages.get(`/api/${page}.html`).matchAll(/<h[13] [^>]*>([@\w/-]+)/g)].map((match) => match[1])
  expect(headings).toEqual(expect.arrayContaining([specifier, ...Object.keys(await import(specifier))]))
})
