import { describe, expect, test } from 'vitest'
import { lacksBrowser } from '../../../tools/browser.ts'
import { queryWords } from '../src/site/search.ts'
import { builtSite, usePages } from './pages.ts'

/** Questions in a newcomer's words, and the page that answers each. */
const QUESTIONS = {
  'how do I install': 'getting-started',
  'Which package should I use?': 'getting-started',
  'does it work in the browser': 'getting-started',
  TOTP: 'guide/base32',
  '2FA': 'guide/base32',
  OTP: 'guide/base32',
  'Google Authenticator secret': 'guide/base32',
  'how to decode a JWT': 'guide/base64',
  'bitcoin address': 'guide/basex',
  'how do I correct a QR code': 'guide/reed-solomon',
  'how do I protect my photos from bit rot': 'guide/cli-par2',
  'can I check my backups with cron?': 'guide/files',
  'UDP packet loss': 'guide/packets',
  'how to split a file': 'guide/fec',
  'erasure coding': 'guide/fec',
  'license key with typos': 'guide/humancode',
  'what is parity': 'glossary',
  'how fast is it': 'performance',
  benchmarks: 'performance',
  'Hamming code': 'guide/secded',
  'content security policy': 'engines',
  createBch: 'api/bch',
}

test('a query loses its question words, unless it has no others', () => {
  expect(['How do I install?', 'what is base32-hex', 'how to'].map(queryWords)).toEqual([
    ['install'],
    ['base32', 'hex'],
    ['how', 'to'],
  ])
})

describe.skipIf(lacksBrowser('the search'))('the search', () => {
  const openPage = usePages(builtSite)

  test('has the right page in the first three hits for each question', { timeout: 300_000 }, async () => {
    const page = await openPage('/glossary.html', { viewport: { width: 1280, height: 800 } })
    await page.locator('.VPSidebar .is-active').waitFor()
    await page.getByRole('button', { name: 'Search' }).click()
    const hits = page.locator('.VPLocalSearchBox a.result')
    for (const [question, answer] of Object.entries(QUESTIONS)) {
      await page.locator('#localsearch-input').fill('')
      await hits.first().waitFor({ state: 'detached' })
      await page.locator('#localsearch-input').fill(question)
      await hits.or(page.locator('.no-results')).first().waitFor()
      const pages = await hits.evaluateAll((all) => all.slice(0, 3).map(({ pathname }) => pathname))
      expect.soft(pages, question).toContain(`/${answer}.html`)
    }
  })
})
