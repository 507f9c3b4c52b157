import { truncateSync, writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { lacksBrowser } from '../../../tools/browser.ts'
import { download, drop, eventually, onDisk, press, VIEWPORTS } from './file-demos.ts'
import { builtSite, usePages } from './pages.ts'

const MARKUP = '<img src=x onerror=alert(1)>'

const verdictOf = (page) => eventually(() => page.locator('.demo').getByRole('status').innerText())

describe.skipIf(lacksBrowser('the shares demo')).for(VIEWPORTS)('the shares demo at $width px', (viewport) => {
  const openPage = usePages(builtSite)

  async function open() {
    const page = await openPage('/playground/shares', { viewport })
    await verdictOf(page).toContain('Every share is good')
    return page
  }

  test('gives a file back until too many shares are gone, and then counts them', async () => {
    const bytes = seededBytes(200_001, 1)
    const page = await open()
    await page.getByLabel('Choose a file').setInputFiles(onDisk({ 'a.bin': bytes })('a.bin'))
    await page.getByText('200.0 kB').waitFor()
    await press(page, 'Lose share 0')
    await press(page, 'Lose share 2')
    await verdictOf(page).toContain('Restored with 2 of 6 shares')
    const saved = await download(page, 'Download')
    expect([saved.name, sha256(saved.bytes)]).toEqual(['a.bin', sha256(bytes)])

    await press(page, 'Scratch share 5')
    await verdictOf(page).toContain('4 shares are left and 4 are needed, but a scratch')
    await press(page, 'Lose share 1')
    await verdictOf(page).toContain('3 shares are left and 4 are needed.')
    for (const share of [3, 4, 5]) await press(page, `Lose share ${share}`)
    await verdictOf(page).toContain('0 shares are left')
    await press(page, 'Undo all damage')
    await verdictOf(page).toContain('Every share is good')
    await press(page, 'Scratch every share')
    await verdictOf(page).toContain('Restored with 6 of 6 shares')
  })

  test('reads a file again when it is chosen again', async () => {
    const path = onDisk({ 'a.txt': '' })('a.txt')
    const page = await open()
    for (const text of ['old', 'newer']) {
      writeFileSync(path, text)
      await page.getByLabel('Choose a file').setInputFiles(path)
      await page.getByText(`a.txt · ${text.length} B`).waitFor()
      expect(String((await download(page, 'Download')).bytes)).toBe(text)
      expect(await page.getByLabel('Choose a file').inputValue()).toBe('')
    }
  })

  test('takes 50 MB in a worker, with a busy sign, and answers the last click', async () => {
    const bytes = Buffer.alloc(50e6, seededBytes(100_003, 2))
    const page = await open()
    const busy = page.locator('.verdict.busy').waitFor()
    await drop(page, onDisk({ big: bytes })('big'))
    await busy
    await press(page, 'Lose share 0')
    await press(page, 'Lose share 1')
    await verdictOf(page).toContain('Restored with 2 of 6 shares')
    expect(page.workers()).toHaveLength(1)
    expect((await download(page, 'Download')).bytes.equals(bytes)).toBe(true)
  })

  test('states its limit, and shows nothing of the last file after a refusal', async () => {
    const pathOf = onDisk({ huge: '', 'two/a': 'a', 'two/b': 'b', [MARKUP]: '' })
    truncateSync(pathOf('huge'), 100_000_001)
    const page = await open()
    await page.getByText('up to 100 MB').waitFor()
    for (const [name, objection] of Object.entries({ huge: 'huge is too large', two: 'That is 2 files' })) {
      await drop(page, pathOf(name))
      await verdictOf(page).toContain(objection)
      expect(await page.locator('.demo').innerText()).not.toMatch(/squares|Download/)
    }
    await drop(page, pathOf(MARKUP))
    await verdictOf(page).toContain('Every share is good')
    expect(await page.getByTestId('file-name').innerText()).toBe(MARKUP)
  })

  test('works by keyboard', async () => {
    const page = await open()
    await page.getByLabel('Shares to spare').focus()
    for (const key of ['ArrowRight', 'Tab', 'Space']) await page.keyboard.press(key)
    await verdictOf(page).toContain('Restored with 1 of 7 shares')
  })
})
