import { defineConfig, type MarkdownRenderer, type PageData } from 'vitepress'
import { search } from '../src/site/search.ts'
import { fitTables } from '../src/site/tables.ts'
import { sidebar } from './sidebar.ts'

/** The folder that the site is served from, such as /xcodec/. */
const base = process.env.XCODEC_DOCS_BASE ?? '/'

/** Points the links of the package table, which is included from the repository's README, at the guides. */
function linkToGuides(markdown: MarkdownRenderer): void {
  const { normalizeLink } = markdown
  markdown.normalizeLink = (link: string): string =>
    normalizeLink(link.replace(/^apps\/docs\//, '/').replace(/^packages\/([\w-]+)$/, '/guide/$1.md'))
}

export default defineConfig({
  title: 'xcodec',
  description: 'Small TypeScript packages for error correction, erasure coding and text encodings',
  lang: 'en-GB',
  base,
  srcExclude: ['README.md'],
  head: [['link', { rel: 'icon', href: `${base}logo.svg` }]],
  // Here and not in front matter, which Biome's formatter mangles.
  transformPageData({ relativePath, frontmatter }: PageData): void {
    if (relativePath === 'index.md') frontmatter.layout = 'home'
    if (relativePath.startsWith('playground/')) frontmatter.aside = false
  },
  markdown: {
    config(markdown: MarkdownRenderer): void {
      markdown.use(linkToGuides).use(fitTables)
    },
  },
  themeConfig: {
    logo: { src: '/logo.svg', alt: '' },
    nav: [
      { text: 'Manual', link: '/getting-started', activeMatch: '^/(?!$|playground|api|performance)' },
      { text: 'Playground', link: '/playground/', activeMatch: '^/playground' },
      { text: 'API', link: '/api/', activeMatch: '^/api' },
      { text: 'Performance', link: '/performance' },
    ],
    sidebar,
    outline: [2, 3],
    search,
  },
  vite: { build: { target: 'es2022' }, esbuild: { target: 'es2022' } },
})
