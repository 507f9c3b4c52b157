// Random backups, damage, calls and kills on each system, checked against what the libraries restore from the same bytes.
import { existsSync, linkSync, lstatSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { dirname, relative } from 'node:path'
import { repairPar2 } from '@x/par2'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { joinShares, repairShares, verifyShares } from '../src/index.ts'
import { createPar2Files, repairPar2Files, verifyPar2Files } from '../src/par2.ts'
import { FORMATS, workingFolder } from './folder.ts'
import { SYSTEMS, simulate } from './systems.ts'

const RUNS = { numRuns: Number(process.env.XCODEC_RUNS ?? 150), endOnFailure: true }
const DISKS = ['a', 'b', 'c']
const sync = false

const killAt = fc.option(fc.nat(8), { nil: Infinity, freq: 2 })
const harms = fc.array(
  fc.record({
    kind: fc.constantFrom(
      ...'lose lose wipe rename double cut insert flip header symlink hardlink move-out dangle'.split(' '),
    ),
    file: fc.nat(),
    other: fc.nat(),
    at: fc.nat(),
  }),
  { maxLength: 6 },
)

function damage(box, names, { kind, file, other, at }) {
  const [name, second] = [names[file % names.length], names[other % names.length]]
  if (!lstatSync(name, { throwIfNoEntry: false })?.isFile()) return
  const offset = at % (box.read(name).length + 1)
  const vacated = (path) => rmSync(path, { force: true }) ?? path
  const linkTo = (target, path) => symlinkSync(relative(dirname(path), target), vacated(path))
  const actions = {
    lose: () => rmSync(name),
    wipe: () => box.empty(dirname(name)),
    rename: () => renameSync(name, second),
    double: () => name !== second && box.write(vacated(second), box.read(name)),
    cut: () => box.splice(name, offset, Infinity),
    insert: () => box.splice(name, offset, 0, seededBytes(1 + (other % 99), at + 1)),
    flip: () => box.flip(name, offset),
    header: () => box.flip(name, at % 40),
    symlink: () => name !== second && linkTo(name, second),
    hardlink: () => name !== second && linkSync(name, vacated(second)),
    'move-out': () => renameSync(name, `elsewhere/${file}`) ?? linkTo(`elsewhere/${file}`, name),
    dangle: () => linkTo('elsewhere/gone', name),
  }
  actions[kind]()
}

describe.each(SYSTEMS)('on %s', { timeout: 3_600_000 }, (system) => {
  const on = (work, options) => simulate(system, work, options)

  const shapes = fc.array(
    fc.record({
      stem: fc.constantFrom('f', 'g', 'h'),
      format: fc.constantFrom('xcodec', 'xcodec', 'zfec'),
      k: fc.integer({ min: 1, max: 3 }),
      n: fc.constantFrom(5, 6),
      folders: fc.constantFrom(DISKS, DISKS, ['a'], ['c', 'b']),
    }),
    { minLength: 1, maxLength: 3 },
  )
  const repairs = fc.array(fc.record({ force: fc.boolean(), killAt }), { minLength: 1, maxLength: 3 })

  /** For zfec's format only whole shares count, since nothing shows which bytes of a damaged one are right. */
  function isRestorable(box, { format, k, n, identity, shares, bytes }) {
    const files = box.snapshot()
    const hashes = Object.values(files)
    if (format === 'zfec')
      return new Set(shares.map((share) => sha256(share)).filter((hash) => hashes.includes(hash))).size >= k
    const set = { dataShards: k, parityShards: n - k, ...identity }
    const { data } = FORMATS.xcodec.join(Object.keys(files).map(box.read), { set })
    return data !== undefined && sha256(data) === sha256(bytes)
  }

  test('no repair of shares loses a file, even if it is killed, and ok means healthy', async () => {
    const box = workingFolder()
    const seen = { repaired: 0, declined: 0, killed: 0, joined: 0 }
    async function play(shapes, harms, repairs) {
      box.empty()
      box.makeFolders(...DISKS, 'elsewhere')
      const sets = shapes.map(({ stem, ...shape }, i) => {
        const bytes = seededBytes(5000 + i, i + 1)
        const identity = shape.format === 'xcodec' && { blockSize: 1024, setId: seededBytes(16, i + 1) }
        return { ...shape, ...box.place(stem, { ...shape, ...identity, bytes }), identity, bytes }
      })
      for (const harm of harms)
        damage(
          box,
          sets.flatMap(({ names }) => names),
          harm,
        )

      for (const { force, killAt } of repairs) {
        const restorable = sets.filter((set) => isRestorable(box, set))
        const before = await on(() => verifyShares(DISKS))
        const result = await on(() => repairShares(DISKS, { force, sync }), { killAt })
        expect(restorable.filter((set) => !isRestorable(box, set)).map(({ names }) => names[0])).toEqual([])
        const after = await on(() => verifyShares(DISKS))
        if (result?.ok) expect(after.health).toBe('healthy')
        if (result) expect(Object.keys(box.snapshot()).filter((name) => name.includes(`-${process.pid}-`))).toEqual([])
        seen[result ? (result.ok ? 'repaired' : 'declined') : 'killed']++

        // What the calls could restore, and not only the library, they still can.
        for (const { id } of before.sets.filter((set) => set.restorable && set.format === 'xcodec')) {
          expect((await on(() => joinShares(DISKS, 'out', { set: id, sync }))).message).toBe(undefined)
          expect(sets.map(({ bytes }) => sha256(bytes))).toContain(sha256(box.read('out')))
          rmSync('out')
          seen.joined++
        }
      }
    }
    await fc.assert(fc.asyncProperty(shapes, harms, repairs, play), RUNS)
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(5)
  })

  const NAMES = ['base/one', 'base/two', 'base/sub/three', 'base/sub/four']
  const par2Repairs = fc.array(fc.record({ purge: fc.boolean(), killAt }), { minLength: 1, maxLength: 3 })

  test('no PAR2 repair loses a file or writes outside its folder, even if it is killed, and ok means intact', async () => {
    const box = workingFolder()
    const seen = { repaired: 0, declined: 0, killed: 0 }
    const contents = NAMES.map((_, i) => seededBytes(700 + 100 * i, i + 1))
    const isIntact = () => NAMES.every((name, i) => existsSync(name) && sha256(box.read(name)) === sha256(contents[i]))
    const outside = () => Object.entries(box.snapshot()).filter(([name]) => name.startsWith('elsewhere'))
    async function isRepairable() {
      const files = Object.keys(box.snapshot()).map((name, i) => ({ name: `${i}`, data: box.read(name) }))
      return isIntact() || (await repairPar2(files, files)).ok
    }
    async function play(recoverySlices, harms, repairs) {
      box.empty()
      box.makeFolders('base/sub', 'elsewhere', 'sets')
      for (const [i, name] of NAMES.entries()) box.write(name, contents[i])
      const options = { base: 'base', sync, threads: 1 }
      await on(() => createPar2Files('sets/s', NAMES, { ...options, sliceSize: 100, recoverySlices, volumes: 2 }))
      for (const harm of harms) {
        damage(box, NAMES, harm)
        box.makeFolders('base/sub')
      }
      for (const { purge, killAt } of repairs) {
        const [couldRepair, elsewhere] = [await isRepairable(), outside()]
        const before = await on(() => verifyPar2Files('sets/s', options))
        const result = await on(() => repairPar2Files('sets/s', { ...options, purge }), { killAt })
        expect(outside()).toEqual(elsewhere)
        if (couldRepair) expect(await isRepairable()).toBe(true)
        if (result?.ok) expect(isIntact()).toBe(true)
        if (result && before.repairable) expect(result.message).toBe(undefined)
        if (before.repairable && !isIntact())
          expect((await on(() => verifyPar2Files('sets/s', options))).repairable).toBe(true)
        seen[result ? (result.ok ? 'repaired' : 'declined') : 'killed']++
      }
    }
    await fc.assert(fc.asyncProperty(fc.constantFrom(4, 12, 24), harms, par2Repairs, play), RUNS)
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(5)
  })
})
