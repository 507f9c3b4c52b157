import { renameSync, writeFileSync } from 'node:fs'
import { createPar2 } from '@x/par2'
import { describe, expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { lacksBrowser } from '../../../tools/browser.ts'
import { damagedCopies, protect } from '../src/playground/par2/protect.ts'
import { repair } from '../src/playground/par2/repair.ts'
import { download, drop, eventually, onDisk, press, VIEWPORTS } from './file-demos.ts'
import { builtSite, usePages } from './pages.ts'

const NAME = '<img src=x onerror=alert(1)>.bin'
const [a, b, c] = [90_000, 80_000, 85_000].map((length, seed) => seededBytes(length, seed + 1))

const verdictsOf = (step) => eventually(async () => (await step.getByRole('status').allInnerTexts()).join('\n'))
const filesOf = (contents) => Object.entries(contents).map(([name, bytes]) => new File([bytes], name))

/** The .par2 files for `contents`, by their paths in `folder`. */
async function setOf(contents, folder = '') {
  const { files } = await createPar2(filesOf(contents), { sliceCount: 20, redundancy: 100, volumes: 1 })
  return Object.fromEntries(files.map(({ name, data }) => [folder + name, data]))
}

describe('the PAR2 demo’s logic', () => {
  const notesOf = async (contents) =>
    (await repair(filesOf(contents), {})).map(
      ({ notes, verdict }) => notes.map(({ name, note }) => `${name}: ${note.split(',')[0]}`).join() || verdict.title,
    )

  test.for([
    ['beside its files', 'x', 'top/'],
    ['dropped apart from its folder', 'x', ''],
    ['moved into the folder that it protects', 'top/x', 'top/'],
  ])('finds the files of a set %s', async ([, name, folder]) => {
    expect(await notesOf({ 'top/x': a, ...(await setOf({ [name]: a }, folder)) })).toEqual(['top/x: intact'])
  })

  test('reports each copy of a set, and a .par2 file that is none', async () => {
    const sets = { ...(await setOf({ x: a }, 'one/')), ...(await setOf({ x: a }, 'two/')) }
    expect(await notesOf({ ...sets, 'one/x': a, 'two/x': a.subarray(1), 'junk.par2': b })).toEqual([
      'one/x: intact',
      'two/x: damaged',
      'Cannot be read as PAR2',
    ])
  })

  test('reports a copy of a set whose files are all gone', async () => {
    const sets = { ...(await setOf({ x: a }, 'one/')), ...(await setOf({ x: a }, 'two/')) }
    expect(await notesOf({ ...sets, 'one/x': a })).toEqual(['one/x: intact', 'two/x: missing'])
  })

  test.for([[[1]], [[5, 700, 3]], [[40_000, 41_000, 39_000]], [[300_000, 10, 2000]]])(
    'names the least percentage at which each of %j bytes can be lost, and can repair its own damage',
    async ([sizes]) => {
      const files = sizes.map((size, i) => new File([seededBytes(size, i + 1)], `f${i}`))
      const first = await protect(files, 1, {})
      expect((await repair(damagedCopies(first), {}))[0].verdict.tone).toBe('mended')
      for (const { name, note } of first.notes) {
        const percent = Number(/\d+/.exec(note) ?? 1)
        for (const tried of [percent - 1, percent].filter(Boolean)) {
          const { downloads } = await protect(files, tried, {})
          const [{ verdict }] = await repair([...files.filter((file) => file.name !== name), ...downloads], {})
          expect(verdict.tone).toBe(tried === percent ? 'mended' : 'refused')
        }
      }
    },
  )
})

describe.skipIf(lacksBrowser('the PAR2 demo')).for(VIEWPORTS)('the PAR2 demo at $width px', (viewport) => {
  const openPage = usePages(builtSite)

  async function open() {
    const page = await openPage('/playground/par2.html', { viewport })
    await page.locator('.demo:not([inert])').waitFor()
    return ['1. Protect', '2. Repair'].map((name) => page.getByRole('region', { name }))
  }

  test('adds up drops, says what could be lost, and gives back a deleted file and a renamed one', async () => {
    const [first, second] = await open()
    const pathOf = onDisk({ [NAME]: a, b, c, extra: 'extra' })
    for (const [i, name] of [NAME, 'b', 'c', 'extra'].entries()) {
      await drop(first, pathOf(name))
      await verdictsOf(first).toContain(`Protected ${i + 1} file`)
    }
    await press(first, 'Remove extra')
    await verdictsOf(first).toMatch(/Protected 3 files.*No file could be lost whole.*choose 3\d%/s)
    await first.getByRole('slider').fill('100')
    await verdictsOf(first).toContain('Everything could be lost')
    await first.getByRole('slider').fill('40')
    await verdictsOf(first).toContain('Any one file could be lost whole')

    writeFileSync(pathOf('set.par2'), (await download(first, /\.vol/)).bytes)
    renameSync(pathOf('b'), pathOf('other'))
    await second.getByLabel('Choose files').setInputFiles(['set.par2', 'other'].map(pathOf))
    await verdictsOf(second).toContain('Cannot repair')
    await drop(second, pathOf('c'))
    await verdictsOf(second).toContain('Repaired 2 files')
    expect(await second.innerText()).toContain('b: renamed, found as other')
    expect(sha256((await download(second, `Download ${NAME}`)).bytes)).toBe(sha256(a))
  })

  test('reports each set', async () => {
    const [, second] = await open()
    const sets = [
      { a, ...(await setOf({ a })) },
      { b: b.subarray(9), ...(await setOf({ b })) },
    ]
    await drop(second, ...Object.keys(sets[0]).map(onDisk(sets[0])))
    await verdictsOf(second).toContain('All files are intact')
    await drop(second, ...Object.keys(sets[1]).map(onDisk(sets[1])))
    await verdictsOf(second).toMatch(/All files are intact.*Repaired 1 file/s)
  })

  test('keeps the paths in a folder, and names a file that has gone without stopping', async () => {
    const [first, second] = await open()
    const many = Object.fromEntries(Array.from({ length: 150 }, (_, i) => [`top/many/${i}`, `file ${i}`]))
    const pathOf = onDisk({ 'top/a/x.jpg': a, 'top/b/x.jpg': b, ...many, loose: c })
    await drop(first, pathOf('top'), pathOf('loose'))
    await verdictsOf(first).toContain('Protected 153 files')
    renameSync(pathOf('loose'), pathOf('moved'))
    await first.getByRole('slider').fill('60')
    await verdictsOf(first).toContain('Protected 152 files')
    expect(await first.getByRole('alert').innerText()).toContain('loose cannot be read')

    writeFileSync(pathOf('top/set.par2'), (await download(first, /\.vol/)).bytes)
    writeFileSync(pathOf('top/b/x.jpg'), b.subarray(1))
    await second.getByLabel('Choose a folder').setInputFiles(pathOf('top'))
    await verdictsOf(second).toContain('Repaired 1 file')
    expect(sha256((await download(second, 'Download top/b/x.jpg')).bytes)).toBe(sha256(b))
  })

  test('keeps the sample’s downloads small, shows their sizes, and repairs its damaged copy', async () => {
    const [first, second] = await open()
    await press(first, 'Use a sample file')
    const saved = [await download(first, /txt\.par2 \([\d.]+ k?B\)/), await download(first, /\.vol.* \([\d.]+ kB\)/)]
    expect(saved[0].bytes.length + saved[1].bytes.length).toBeLessThan(10_000)
    await press(second, 'Use damaged copies from step 1')
    await verdictsOf(second).toContain('Repaired 1 file')
  })
})
