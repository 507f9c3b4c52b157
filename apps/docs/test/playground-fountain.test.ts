import { describe, expect, test } from 'vitest'
import { lacksBrowser } from '../../../tools/browser.ts'
import { builtSite, usePages } from './pages.ts'

describe.skipIf(lacksBrowser('the QR demo'))('the QR demo', () => {
  const openPage = usePages(builtSite)

  test('sends a file with no loss, after a late start, and with most frames missed', async () => {
    const page = await openPage('/playground/fountain.html')
    await page.locator('.demo:not([inert])').waitFor()
    const press = (name) => page.getByRole('button', { name, exact: true }).click()
    const count = async (id) => Number(await page.getByTestId(id).innerText())
    const verdict = () => expect.poll(() => page.locator('.demo').getByRole('status').innerText(), { timeout: 60_000 })

    await page.getByLabel('File size').fill('2')
    await page.getByLabel('Frames missed').fill('0')
    await verdict().toContain('needs 11 useful frames')
    await press('Play')
    await verdict().toContain('11 fragments from 11 frames, with 0 missed')

    await press('Join late')
    await expect.poll(() => count('frame'), { timeout: 60_000 }).toBeGreaterThan(21)
    await verdict().toContain('identical to the original')
    expect(await count('frame')).toBe(22 + (await count('redundant')))

    await page.getByLabel('Frames missed').fill('90')
    await press('Play')
    await expect.poll(() => count('missed'), { timeout: 60_000 }).toBeGreaterThan(3)
    await press('Pause')
    const frame = await count('frame')
    await page.waitForTimeout(400)
    expect(await count('frame')).toBe(frame)
    await page.getByLabel('Frames missed').fill('10')
    await press('Play')
    await verdict().toContain('identical to the original')
    expect(await count('useful')).toBe(11)
  })
})
