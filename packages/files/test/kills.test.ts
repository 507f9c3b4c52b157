// A run is killed at each step of its commit, and the next one must use what it left.
import { renameSync, rmSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { joinShares, repairShares, splitFile, verifyShares } from '../src/index.ts'
import { createPar2Files, repairPar2Files, updatePar2Files, verifyPar2Files } from '../src/par2.ts'
import { workingFolder } from './folder.ts'
import { killAtEachStep, SYSTEMS, simulate } from './systems.ts'

const older = seededBytes(5000, 1)
const sync = false

describe.each(SYSTEMS)('on %s', (system) => {
  const on = (work) => simulate(system, work)

  test.for(
    ['xcodec', 'zfec'].flatMap((format) =>
      [
        [1, 1],
        [2, 3],
        [3, 3],
        [4, 6],
        [2, 6],
      ].flatMap(([k, n]) => [5000, 7000].map((length) => ({ format, k, n, length }))),
    ),
  )(
    'a killed split over a $k-of-$n $format set leaves one version whole, with $length new bytes',
    async ({ format, k, n, length }) => {
      const box = workingFolder()
      const [newer, folders] = [seededBytes(length, 2), ['a', 'b', 'c']]
      const shape = { dataShards: k, parityShards: n - k, folders, format, sync }
      async function prepare() {
        box.empty()
        box.makeFolders(...folders)
        box.write('f', older)
        await splitFile('f', shape)
        // zfec's versions are told apart by their times.
        await new Promise((resolve) => setTimeout(resolve, 15))
        box.write('f', newer)
      }
      async function joined(context) {
        const warnings = []
        const onWarning = ({ message }) => warnings.push(message)
        const result = await on(() => joinShares(folders, 'out', { force: true, sync, onWarning }))
        expect(result.ok, `${context}: ${result.message}`).toBe(true)
        // What may be deleted is deleted, and must not be missed.
        for (const path of warnings.flatMap((text) => text.split('you can delete: ')[1]?.split(', ') ?? []))
          rmSync(path)
        return sha256(box.read('out'))
      }
      async function check(context) {
        const version = await joined(context)
        expect([sha256(older), sha256(newer)], context).toContain(version)
        expect(await joined(context), context).toBe(version)
        const repaired = await on(() => repairShares(folders, { force: true, sync }))
        const expected = format === 'zfec' && k === n ? 'unverified' : undefined
        expect(repaired.reason, `${context}: ${repaired.message}`).toBe(expected)
        expect((await on(() => verifyShares(folders))).reason, context).toBe(expected)
        expect(await joined(context), context).toBe(version)
      }
      const steps = await killAtEachStep(system, prepare, () => splitFile('f', { ...shape, force: true }), check)
      expect(steps).toBeGreaterThanOrEqual(3 * n)
    },
  )

  test('a killed repair of shares that have swapped their names loses neither', async () => {
    const box = workingFolder()
    function prepare() {
      box.empty()
      const { names, shares } = box.place('f', { k: 2, n: 4, bytes: older, only: [] })
      box.write(names[0], shares[1])
      box.write(names[1], shares[2])
    }
    const repair = () => repairShares(['.'], { force: true, sync })
    async function check(context) {
      expect((await on(repair)).message, context).toBe(undefined)
      expect((await on(() => verifyShares(['.']))).health, context).toBe('healthy')
    }
    expect(await killAtEachStep(system, prepare, repair, check)).toBeGreaterThan(3)
  })

  test.for([false, true])('a killed PAR2 repair is finished by the next, with purge %s', async (purge) => {
    const box = workingFolder()
    const files = { a: seededBytes(3000, 1), b: seededBytes(3000, 2), c: seededBytes(3000, 3), d: seededBytes(900, 4) }
    async function prepare() {
      box.empty()
      for (const [name, bytes] of Object.entries(files)) box.write(name, bytes)
      await createPar2Files('set', Object.keys(files), { sliceSize: 100, recoverySlices: 2, volumes: 1, sync })
      box.write('a', files.b)
      box.write('b', files.a)
      box.flip('c', 5)
      renameSync('d', 'moved')
    }
    const repair = () => repairPar2Files('set', { extraFiles: ['moved'], purge, sync })
    async function check(context) {
      const result = await on(repair)
      // Purging comes last, and may have taken the set.
      if (!purge || result.reason !== 'not-found') expect(result.message, context).toBe(undefined)
      for (const [name, bytes] of Object.entries(files)) expect(sha256(box.read(name)), context).toBe(sha256(bytes))
    }
    expect(await killAtEachStep(system, prepare, repair, check)).toBeGreaterThan(6)
  })

  test.for([1, 3])('after a killed update of a set of %i volumes, one of the two sets can repair', async (volumes) => {
    const box = workingFolder()
    async function prepare() {
      box.empty()
      box.write('a', older)
      await createPar2Files('set', ['a'], { sliceSize: 100, redundancy: 20, volumes, sync })
      box.write('b', seededBytes(2000, 2))
    }
    const update = () => updatePar2Files('set', ['a', 'b'], { sync })
    async function check(context) {
      box.splice('a', 0, 800, new Uint8Array(800))
      expect((await on(() => repairPar2Files('set', { sync }))).message, context).toBe(undefined)
      expect(sha256(box.read('a')), context).toBe(sha256(older))
      expect((await on(update)).message, context).toBe(undefined)
      const verified = await on(() => verifyPar2Files('set', { strict: true }))
      expect(verified, context).toMatchObject({ ok: true, sliceCount: 70, recoverySlices: 14 })
    }
    expect(await killAtEachStep(system, prepare, update, check)).toBeGreaterThan(3)
  })
})
