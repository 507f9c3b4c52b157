import { cpSync, linkSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { seededBytes } from '#testing'
import { repairShares, verifyShares } from '../src/index.ts'
import { workingFolder } from './folder.ts'

const DISKS = ['a', 'b', 'c']
const repair = (paths, options) => repairShares(paths, { sync: false, ...options })

describe.each(['xcodec', 'zfec'])('format %s', (format) => {
  const placeIn = (box, stem, folders, options) =>
    box.place(stem, { format, k: 3, n: 6, bytes: seededBytes(900, stem.charCodeAt(0)), folders, ...options })

  test('every set gets its shares back where they were, whichever folder each has lost', async () => {
    const box = workingFolder()
    for (const lost of DISKS.flatMap((f) => DISKS.flatMap((g) => DISKS.map((h) => ({ f, g, h }))))) {
      box.empty()
      const sets = Object.keys(lost).map((stem) => placeIn(box, stem, DISKS))
      const before = box.snapshot()
      for (const [i, disk] of Object.values(lost).entries()) {
        for (const name of sets[i].names.filter((name) => name.startsWith(disk))) rmSync(name)
      }
      expect((await repair(DISKS)).ok).toBe(true)
      expect(box.snapshot(), JSON.stringify(lost)).toEqual(before)
    }
  })

  test.for([
    ['a b c x y z', 'b y'],
    ['a b c x y z', 'c x'],
    ['a b c x y z', 'a'],
    ['a b c x y z', 'b c x y'],
    ['a x b y c z', 'z'],
  ])('the folders of two backups, given as %s, are not mixed when %s are emptied', async ([given, emptied]) => {
    const box = workingFolder()
    for (const stem of ['f', 'g']) placeIn(box, stem, DISKS, { k: 2 })
    for (const stem of ['p', 'q']) placeIn(box, stem, ['x', 'y', 'z'], { k: 2 })
    const before = box.snapshot()
    for (const disk of emptied.split(' ')) box.empty(disk)
    expect((await repair(given.split(' '))).ok).toBe(true)
    expect(box.snapshot()).toEqual(before)
  })

  test('sets of any shapes that could lose any one folder can do so again, in whatever order the folders are given', async () => {
    const box = workingFolder()
    const all = ['a', 'b', 'c', 'd', 'e']
    const shape = fc.record({
      folders: fc.shuffledSubarray(all, { minLength: 2 }),
      n: fc.integer({ min: 2, max: 11 }),
      slack: fc.nat(2),
      lost: fc.nat(),
    })
    async function play(shapes, given, isOneDisk) {
      box.empty()
      box.makeFolders(...all)
      const used = new Set()
      for (const [i, { n, slack, lost }] of shapes.entries()) {
        // Sets that lie in different folders and lose different ones cannot be told from unrelated backups.
        const { folders } = shapes[isOneDisk ? i : 0]
        const k = Math.max(1, n - Math.ceil(n / folders.length) - slack)
        const { names } = placeIn(box, 'fghi'[i], folders, { k, n })
        for (const name of names) used.add(name[0])
        const disk = isOneDisk ? shapes[0].folders[0] : folders[lost % folders.length]
        for (const name of names.filter(([folder]) => folder === disk)) rmSync(name)
      }
      const disks = given.filter((disk) => used.has(disk))
      expect((await repair(disks)).ok).toBe(true)
      for (const disk of disks) {
        const { sets } = await verifyShares(disks.filter((other) => other !== disk))
        expect(
          sets.filter(({ restorable }) => restorable).length,
          `without ${disk}: ${Object.keys(box.snapshot())}`,
        ).toBe(shapes.length)
      }
    }
    const order = fc.shuffledSubarray(all, { minLength: all.length })
    const numRuns = Number(process.env.XCODEC_RUNS ?? 150)
    await fc.assert(fc.asyncProperty(fc.array(shape, { minLength: 1, maxLength: 4 }), order, fc.boolean(), play), {
      numRuns,
    })
  })

  test('a folder that cannot be lost is a warning, fails a strict check, and is relieved by a repair', async () => {
    const box = workingFolder()
    const { names } = placeIn(box, 'f', DISKS, { k: 4 })
    renameSync(names[1], 'a/f.1_6.fec')
    renameSync(names[4], 'c/f.4_6.fec')
    const warnings = []
    const result = await verifyShares(DISKS, { onWarning: ({ reason }) => warnings.push(reason) })
    expect([result.ok, result.sets[0].criticalFolders, warnings]).toEqual([true, ['a', 'c'], ['critical-folder']])
    expect(await verifyShares(DISKS, { strict: true })).toMatchObject({ ok: false, reason: 'critical-folder' })
    expect((await repair(DISKS)).ok).toBe(true)
    expect((await verifyShares(DISKS, { strict: true })).ok).toBe(true)
    for (const disk of DISKS)
      expect((await verifyShares(DISKS.filter((other) => other !== disk))).sets[0].restorable).toBe(true)
  })

  test('a set in one folder, or copied whole to two, has no critical folder', async () => {
    const box = workingFolder()
    placeIn(box, 'f', ['a'])
    expect((await verifyShares(['a'], { strict: true })).ok).toBe(true)
    cpSync('a', 'b', { recursive: true })
    expect((await verifyShares(['a', 'b'], { strict: true })).ok).toBe(true)
  })

  test('each name of a damaged share that has two is rewritten', async () => {
    const box = workingFolder()
    const { names } = placeIn(box, 'f', ['a'])
    box.makeFolders('b')
    for (const name of names) linkSync(name, name.replace('a', 'b'))
    const before = box.snapshot()
    box.flip(names[2], 200)
    expect((await repair(['a', 'b'])).ok).toBe(true)
    expect(box.snapshot()).toEqual(before)
  })

  test('two missing shares that are links to one missing file each get their own', async () => {
    const box = workingFolder()
    const { names } = placeIn(box, 'f', ['a'], { only: [0, 1, 2, 3] })
    for (const name of names.slice(4)) symlinkSync('../gone', name)
    expect((await repair(['a'])).ok).toBe(false)
    expect((await repair(['a'], { force: true })).ok).toBe(true)
    expect((await verifyShares(['a'])).health).toBe('healthy')
  })
})
