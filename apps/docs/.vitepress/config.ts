import { defineConfig, type PageData } from 'vitepress'
import { sidebar } from './sidebar.ts'

/** The folder that the site is served from, such as /xcodec/. */
const base = process.env.XCODEC_DOCS_BASE ?? '/'
/** Those that give up their outline for the room. */
const WIDE_PAGES = /^(index\.md|playground\/)/

export default defineConfig({
  title: 'xcodec',
  description: 'Small TypeScript packages that recover damaged data and write bytes as text',
  lang: 'en-GB',
  base,
  srcExclude: ['README.md'],
  head: [['link', { rel: 'icon', href: `${base}logo.svg` }]],
  // Here and not in front matter, which Biome's formatter mangles.
  transformPageData({ relativePath, frontmatter }: PageData): void {
    if (WIDE_PAGES.test(relativePath)) frontmatter.aside = false
  },
  themeConfig: {
    logo: { src: '/logo.svg', alt: '' },
    nav: [
      { text: 'Manual', link: '/', activeMatch: '^/(?!playground|api|performance)' },
      { text: 'Playground', link: '/playground/', activeMatch: '^/playground' },
      { text: 'API', link: '/api/', activeMatch: '^/api' },
      { text: 'Performance', link: '/performance' },
    ],
    sidebar,
    outline: [2, 3],
    search: { provider: 'local' },
  },
  vite: { build: { target: 'es2022' }, esbuild: { target: 'es2022' } },
})
