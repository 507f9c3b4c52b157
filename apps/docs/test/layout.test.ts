import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { lacksBrowser } from '../../../tools/browser.ts'
import { builtSite, usePages } from './pages.ts'

const withTables = readdirSync(builtSite(), { recursive: true })
  .filter((file) => file.endsWith('.html') && readFileSync(join(builtSite(), file), 'utf8').includes('<table'))
  .map((file) => `/${file.replaceAll('\\', '/')}`)

describe.skipIf(lacksBrowser('the layout')).for([1280, 390])('at %i px', (width) => {
  const openPage = usePages(builtSite)
  const viewport = { width, height: 720 }

  test('no table is cut off', { timeout: 300_000 }, async () => {
    const page = await openPage('/', { viewport, javaScriptEnabled: false })
    const cutOff = []
    for (const path of withTables) {
      await page.goto(new URL(path, page.url()).href)
      const found = await page.evaluate(() => {
        for (const fold of document.querySelectorAll('details')) fold.open = true
        return [...document.querySelectorAll('table')]
          .filter((table) => table.scrollWidth > table.clientWidth + 1)
          .map((table) => `${table.rows[0].textContent}, by ${table.scrollWidth - table.clientWidth} px`)
      })
      cutOff.push(...found.map((table) => `${path}: ${table}`))
    }
    expect(withTables).toContain('/performance.html')
    expect(cutOff).toEqual([])
  })

  test('the sidebar shows the current page, on arrival and after a link', async () => {
    const page = await openPage('/migrating/reedsolo.html', { viewport })
    const current = page.locator('.VPSidebar .is-active > .item')
    async function expectInSight(text) {
      await current.getByText(text).waitFor({ state: 'attached' })
      if (width < 960) await page.getByRole('button', { name: 'Menu', exact: true }).click()
      const isInSight = () =>
        current.evaluate((item) => {
          const { x, y, width, height } = item.getBoundingClientRect()
          return item.contains(document.elementFromPoint(x + width / 2, y + height / 2))
        })
      await expect.poll(isInSight, { timeout: 10_000 }).toBe(true)
    }
    await expectInSight('reedsolo')
    await page.locator('.VPNavBarMenuLink', { hasText: 'Manual' }).dispatchEvent('click')
    await expectInSight('Getting started')
  })
})
