import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import type { Browser } from 'playwright-core'
import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { launchChromium, type Site, serve } from '../../../tools/browser.ts'

const docs = join(import.meta.dirname, '..')

/** The folder of the built site. */
export function builtSite() {
  const folder = join(docs, '.vitepress/dist')
  if (!existsSync(join(folder, 'index.html'))) throw new Error('The site is not built: run `pnpm docs:build` first.')
  return folder
}

/**
 * Serves what `prepare` returns for the tests around it, and returns a function that opens a page of it.
 * A test fails if its page throws, logs an error, or asks another host for anything.
 */
export function usePages(prepare) {
  let browser: Browser
  let site: Site
  const faults = []

  beforeAll(async () => {
    site = await serve(await prepare())
    browser = await launchChromium()
  })
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close()
    expect(faults.splice(0)).toEqual([])
  })
  afterAll(async () => {
    await browser?.close()
    await site?.close()
  })

  return async (path, options = {}) => {
    const page = await browser.newPage(options)
    page.setDefaultTimeout(60_000)
    page.on('pageerror', (error) => faults.push(error.message))
    page.on('console', (message) => {
      if (message.type() === 'error' && !message.location().url.endsWith('/favicon.ico')) faults.push(message.text())
    })
    await page.route(
      (url) => url.origin !== site.url,
      (route) => {
        faults.push(`asked for ${route.request().url()}`)
        return route.abort()
      },
    )
    await page.goto(site.url + path)
    return page
  }
}

/** `usePages` for one index.html, bundled as a user's project would bundle it. */
export function useBundle(html) {
  let outDir: string
  afterAll(() => outDir && rmSync(outDir, { recursive: true }))
  return usePages(async () => {
    const { build } = await import('vite')
    outDir = mkdtempSync(join(tmpdir(), 'xcodec-recipe-'))
    await build({ root: dirname(join(docs, html)), configFile: false, logLevel: 'error', build: { outDir } })
    return outDir
  })
}
