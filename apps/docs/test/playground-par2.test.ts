import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { lacksBrowser } from '../../../tools/browser.ts'
import { builtSite, usePages } from './pages.ts'

const NAME = '<img src=x onerror=alert(1)>.bin'

const upload = (name, bytes) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(bytes) })
const verdictOf = (step) => expect.poll(() => step.getByRole('status').innerText(), { timeout: 30_000 })

describe.skipIf(lacksBrowser('the PAR2 demo'))('the PAR2 demo', () => {
  const openPage = usePages(builtSite)

  test('gives back a damaged file and a renamed one from the volume that it made', async () => {
    const page = await openPage('/playground/par2.html')
    await page.locator('.demo:not([inert])').waitFor()
    const [first, second] = ['1. Protect', '2. Repair'].map((name) => page.getByRole('region', { name }))
    async function download(step, name) {
      const [saved] = await Promise.all([page.waitForEvent('download'), step.getByRole('button', { name }).click()])
      return readFileSync(await saved.path())
    }
    const [a, b] = [seededBytes(90_000, 1), seededBytes(5000, 2)]
    await first.getByLabel('Choose files').setInputFiles([upload(NAME, a), upload('b.bin', b)])
    await verdictOf(first).toContain('Protected 2 files')
    const volume = await download(first, /\.vol/)

    await second.getByLabel('Choose files').setInputFiles([upload('set.par2', volume), upload('other', b)])
    await verdictOf(second).toContain('Cannot repair')
    await second.getByLabel('Choose files').setInputFiles([upload(NAME, a.subarray(1001))])
    await verdictOf(second).toContain('Repaired 2 files')
    expect(await second.innerText()).toContain('b.bin: renamed, found as other')
    expect(sha256(await download(second, `Download ${NAME}`))).toBe(sha256(a))

    await first.getByRole('button', { name: 'Use a sample file' }).click()
    await verdictOf(first).toContain('Protected 1 file')
    await second.getByRole('button', { name: 'Use damaged copies' }).click()
    await verdictOf(second).toContain('Repaired 1 file')
  })
})
