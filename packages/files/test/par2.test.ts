// Verifying and repairing beside other programs, and under other systems' names.
import {
  appendFileSync,
  chmodSync,
  cpSync,
  existsSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs'
import { createPar2 } from '@x/par2'
import { describe, expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { withEntry, withName } from '../../par2/test/packets.ts'
import { createPar2Files, repairPar2Files, verifyPar2Files } from '../src/par2.ts'
import { workingFolder } from './folder.ts'
import { SYSTEMS, simulate } from './systems.ts'

const [one, two] = [seededBytes(1000, 1), seededBytes(1000, 2)]
const SHAPE = { sliceSize: 100, redundancy: 100, volumes: 1 }

/** A folder with a set from which all of `files` can be rebuilt, but without them. */
async function onlyTheSet(files, edit = (volumes) => volumes) {
  const box = workingFolder()
  const inputs = Object.entries(files).map(([name, data]) => ({ name, data }))
  const set = await createPar2(inputs, { ...SHAPE, name: 'set', names: 'posix' })
  for (const { name, data } of edit(set.files)) box.write(name, data)
  return box
}

async function protectedFolder() {
  const box = await onlyTheSet({ a: one, b: two })
  box.write('a', one)
  box.write('b', two)
  return box
}

test('a name from Windows with a backslash becomes a folder, unless a file has that very name', async () => {
  const box = await onlyTheSet({ x: one }, (volumes) => withName(volumes, 'sub\\file.txt'))
  box.write('sub\\file.txt', one.subarray(1))
  expect((await repairPar2Files('set')).ok).toBe(true)
  expect([sha256(box.read('sub\\file.txt')), existsSync('sub')]).toEqual([sha256(one), false])
  rmSync('sub\\file.txt')
  expect((await repairPar2Files('set')).ok).toBe(true)
  expect(sha256(box.read('sub/file.txt'))).toBe(sha256(one))
})

test('a name in Windows-1252 is found and rebuilt as the text that it stands for', async () => {
  const box = await onlyTheSet({ x: one }, (volumes) => withName(volumes, Buffer.from('it\x92s.txt', 'latin1')))
  expect((await repairPar2Files('set')).repaired).toEqual([{ name: 'it’s.txt' }])
  expect(await repairPar2Files('set', { extraFiles: box.list() })).toMatchObject({ ok: true, repaired: [] })
})

test("MultiPar's entry for an empty folder is missed, and made again", async () => {
  const box = await onlyTheSet({ a: one }, (volumes) =>
    withEntry(volumes, 'sub/empty/').map(({ data }, i) => ({ name: `set.vol${i}+0.par2`, data })),
  )
  box.write('a', one)
  expect(await verifyPar2Files('set')).toMatchObject({ reason: 'damaged', missingFolders: ['sub/empty'] })
  expect((await repairPar2Files('set')).ok).toBe(true)
  expect([box.list('sub/empty'), (await verifyPar2Files('set')).ok]).toEqual([[], true])
})

test('a backslash cannot lead out of the base folder', async () => {
  const box = await onlyTheSet({ x: one }, (volumes) => withName(volumes, 'sub\\..\\..\\out'))
  box.makeFolders('base')
  const before = box.snapshot()
  expect((await repairPar2Files('set', { base: 'base' })).ok).toBe(false)
  expect(box.snapshot()).toEqual(before)
})

test.for(SYSTEMS)('on %s, a name is judged by that system, and a bad one does not stop the others', async (system) => {
  const box = await onlyTheSet({ 'Q: notes.txt': one, b: two })
  const result = await simulate(system, () => repairPar2Files('set', { purge: true }))
  const isAllowed = system === 'linux' || system === 'macos'
  expect(result.reason).toBe(isAllowed ? undefined : 'unusable-name')
  expect([existsSync('Q: notes.txt'), existsSync('set.par2')]).toEqual([isAllowed, !isAllowed])
  expect(sha256(box.read('b'))).toBe(sha256(two))
})

test('a folder that stands where a file was is named, and the other files are repaired', async () => {
  const box = await onlyTheSet({ a: one, b: two })
  box.makeFolders('a')
  const result = await repairPar2Files('set')
  expect(result).toMatchObject({
    ok: false,
    reason: 'unusable-name',
    problems: [{ path: box.path('a') }],
    repaired: [{ name: 'b' }],
  })
})

test('an extra file that cannot be opened is a warning, and a volume is one under any name', async () => {
  const box = await onlyTheSet({ a: one })
  renameSync('set.vol00+10.par2', 'saved.bin')
  box.splice('saved.bin', 0, 0, 'junk')
  symlinkSync('nowhere', 'dangling')
  const warned = []
  const extraFiles = ['a', 'dangling', 'caf\ufffd', 'saved.bin']
  expect((await repairPar2Files('set', { extraFiles, onWarning: ({ path }) => warned.push(path) })).ok).toBe(true)
  expect(warned).toEqual(extraFiles.slice(0, 3))
})

test.for(SYSTEMS)('on %s, a link to a damaged file outside is replaced, and what it led to stays', async (system) => {
  const box = await onlyTheSet({ a: one })
  box.makeFolders('base')
  box.write('outside', one.subarray(5))
  symlinkSync('../outside', 'base/a')
  expect((await simulate(system, () => repairPar2Files('set', { base: 'base' }))).ok).toBe(true)
  expect(readlinkSync('base/a.1')).toBe('../outside')
  expect(box.snapshot()).toMatchObject({ outside: sha256(one.subarray(5)), 'base/a': sha256(one) })
})

test('nothing is written through a link to a folder outside, and the other files are repaired', async () => {
  const box = await onlyTheSet({ 'sub/a': one, b: two })
  box.makeFolders('base', 'outside')
  symlinkSync('../outside', 'base/sub')
  const result = await repairPar2Files('set', { base: 'base' })
  expect(result).toMatchObject({ ok: false, problems: [{ reason: 'outside-base' }], repaired: [{ name: 'b' }] })
  expect(box.list('outside')).toEqual([])
})

test('with renameOnly, files are renamed and none is rebuilt', async () => {
  const box = await onlyTheSet({ a: one, b: two })
  box.write('x', one)
  const result = await repairPar2Files('set', { extraFiles: ['x'], renameOnly: true, purge: true })
  expect(result).toMatchObject({ ok: false, repairable: true, repaired: [{ name: 'a', movedFrom: 'x' }], purged: [] })
  expect(existsSync('b')).toBe(false)
})

describe.each(['windows', 'macos', 'fat'])('where case is ignored, as on %s', (system) => {
  test.for(['a.txt', 'A.txt'])('the intact %s is not overwritten by its namesake', async (name) => {
    const files = { 'a.txt': one, 'A.txt': two }
    const box = await onlyTheSet(files)
    box.write(name, files[name])
    const before = box.snapshot()
    expect(await simulate(system, () => repairPar2Files('set', { purge: true }))).toMatchObject({
      reason: 'unusable-name',
    })
    expect(box.snapshot()).toEqual(before)
  })

  test('the volumes are found under another spelling of the set', async () => {
    await onlyTheSet({ a: one })
    expect(await simulate(system, () => repairPar2Files('SET.par2'))).toMatchObject({ ok: true, recoverySlices: 10 })
  })
})

test.for(SYSTEMS)('on %s, damaged files are replaced though they were open and are read-only', async (system) => {
  const files = Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`f${i}`, seededBytes(200, i + 1)]))
  const box = await onlyTheSet(files)
  for (const [name, data] of Object.entries(files)) {
    box.write(name, data.subarray(0, 150))
    chmodSync(name, 0o444)
  }
  expect((await simulate(system, () => repairPar2Files('set', { purge: true }))).ok).toBe(true)
  expect(box.snapshot()).toEqual(Object.fromEntries(Object.entries(files).map(([name, data]) => [name, sha256(data)])))
  expect(statSync('f0').mode & 0o222).toBe(0)
})

describe('purging', () => {
  test('keeps a .par2 file that holds another set, or two', async () => {
    const box = await protectedFolder()
    await createPar2Files('set.other', ['a'], { recoverySlices: 0 })
    appendFileSync('set.vol00+20.par2', box.read('set.other.par2'))
    expect((await verifyPar2Files('set', { purge: true })).purged).toEqual(['set.par2'])
    expect(box.list()).toEqual(['a', 'b', 'set.other.par2', 'set.vol00+20.par2'])
  })

  test('keeps the replaced files while one cannot be written, since they may hold its only copy', async () => {
    const box = await onlyTheSet({ a: one, b: two })
    box.makeFolders('a')
    box.write('b', one)
    expect((await repairPar2Files('set', { purge: true })).purged).toEqual([])
    expect(box.snapshot()).toMatchObject({ b: sha256(two), 'b.1': sha256(one) })
  })

  test('keeps a .par2 file that the set protects', async () => {
    // The id of a set depends only on the first 16 KiB of each file, so a file can hold packets of its own set.
    const head = seededBytes(20_000, 3)
    const options = { sliceSize: 20_000, recoverySlices: 0, name: 'set' }
    const indexFor = async (data) => (await createPar2([{ name: 'set.copy.par2', data }], options)).files[0].data
    const { length } = await indexFor(Buffer.concat([head, new Uint8Array(1)]))
    const copy = Buffer.concat([head, await indexFor(Buffer.concat([head, new Uint8Array(length)]))])
    const box = workingFolder()
    box.write('set.copy.par2', copy)
    box.write('set.par2', await indexFor(copy))
    const result = await verifyPar2Files('set', { purge: true })
    expect(result.volumes[1].packets).toBeGreaterThan(0)
    expect([result.purged, box.list()]).toEqual([['set.par2'], ['set.copy.par2']])
  })
})

describe('a file that changes just before the commit stops', () => {
  /** Drafts are closed after the last read and before the commit. */
  function editingAtFirstClose(name) {
    let hasDraft = false
    let isDone = false
    return (operation, path) => {
      hasDraft ||= operation === 'openSync' && `${path}`.endsWith('.tmp')
      if (operation !== 'closeSync' || !hasDraft || isDone) return
      isDone = true
      appendFileSync(name, 'an edit')
    }
  }

  test('a repair', async () => {
    const box = await protectedFolder()
    box.flip('a', 5)
    const result = await simulate('linux', () => repairPar2Files('set', { purge: true }), {
      before: editingAtFirstClose('a'),
    })
    expect([result.reason, box.read('a').length, box.list().length]).toEqual(['changed', 1007, 4])
  })

  test('a new set', async () => {
    const box = await protectedFolder()
    const result = await simulate('linux', () => createPar2Files('new', ['a'], SHAPE), {
      before: editingAtFirstClose('a'),
    })
    expect([result.reason, box.list().length]).toEqual(['changed', 4])
  })
})

test('a set that release 1c8ff50 wrote still repairs', async () => {
  const box = workingFolder()
  cpSync(new URL('fixtures/par2-2.0', import.meta.url), '.', { recursive: true })
  expect(await repairPar2Files('set', { purge: true })).toMatchObject({ ok: true })
  expect(box.snapshot()).toEqual({ 'a.bin': sha256(one), 'sub/é.bin': sha256(two) })
})
