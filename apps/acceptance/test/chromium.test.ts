import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { lacksBrowser, launchChromium, serve } from '../../../tools/browser.ts'
import { temporaryFolder, writeFiles } from './harness/project.ts'
import { checkerScript, expectPassed } from './harness/vectors.ts'

const pageOf = (script) =>
  `<!doctype html><link rel="icon" href="data:,"><script type="module" src="${script}"></script>`
const STRICT = "script-src 'self'"

describe.skipIf(lacksBrowser('the vectors in Chromium'))('Chromium', () => {
  let browser: Browser

  beforeAll(async () => {
    browser = await launchChromium()
  })
  afterAll(() => browser?.close())

  describe.each([
    { entries: 'default', policy: `${STRICT} 'wasm-unsafe-eval'`, engine: 'simd' },
    { entries: 'plain', policy: `${STRICT} 'wasm-unsafe-eval'`, engine: 'plain' },
    { entries: 'default', policy: STRICT, engine: 'plain' },
  ])('with the $entries entries under $policy', ({ entries, policy, engine }) => {
    const folder = temporaryFolder()

    beforeAll(async () => {
      writeFiles(folder, {
        'check.js': await checkerScript({ plain: entries === 'plain', standalone: true }),
        'start.js': "new Worker('check.js', { type: 'module' })",
        'page.html': pageOf('check.js'),
        'worker.html': pageOf('start.js'),
      })
    })

    test.each(['page', 'worker'])(`passes the vectors on the ${engine} engine in a %s`, async (place) => {
      const site = await serve(folder, { 'Content-Security-Policy': policy })
      const page = await browser.newPage()
      onTestFinished(() => Promise.all([page.close(), site.close()]))
      const output = new Promise((resolve, reject) => {
        page.on('console', (message) => message.type() === 'log' && resolve(message.text()))
        page.on('pageerror', reject)
      })
      await page.goto(`${site.url}/${place}.html`)
      const absent = expectPassed(await output, engine)
      expect(absent).toEqual(place === 'page' ? ['Buffer'] : ['Buffer', 'document'])
    })
  })
})
