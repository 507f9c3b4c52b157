// The strict check, and the renewal of a PAR2 set.
import { appendFileSync, rmSync, statSync, utimesSync } from 'node:fs'
import { expect, test } from 'vitest'
import { seededBytes } from '#testing'
import { createPar2Files, repairPar2Files, updatePar2Files, verifyPar2Files } from '../src/par2.ts'
import { workingFolder } from './folder.ts'
import { simulate } from './systems.ts'

const VOLUMES = ['set.vol00+1.par2', 'set.vol01+2.par2', 'set.vol03+4.par2', 'set.vol07+8.par2']
const recurse = true
const update = (options) => updatePar2Files('set', ['.'], { recurse, ...options })
const strictly = () => verifyPar2Files('set', { strict: true, extraFiles: ['.'] })
const reasonsOf = ({ weaknesses }) => weaknesses.map(({ reason }) => reason)

/** Makes all that is in the folder an hour older. */
function age(box) {
  for (const name of Object.keys(box.snapshot()))
    utimesSync(name, new Date(), new Date(statSync(name).mtimeMs - 3_600_000))
}

function rot(box, name) {
  const { mtime } = statSync(name)
  box.flip(name, 5)
  utimesSync(name, mtime, mtime)
}

/** 60 slices, and 15 recovery slices. */
async function protectedFolder(shape) {
  const box = workingFolder()
  box.makeFolders('sub')
  for (const [i, name] of ['a', 'b', 'sub/c'].entries()) box.write(name, seededBytes(2000, i + 1))
  age(box)
  await createPar2Files('set', ['.'], { recurse, sliceSize: 100, redundancy: 25, ...shape })
  age(box)
  return box
}

test.for([
  ['a damaged volume', (box) => box.flip(VOLUMES[3], 100), ['damaged-volume', 'missing-recovery']],
  ['a damaged index', (box) => box.flip('set.par2', 100), ['damaged-volume']],
  ['a volume that is cut short', (box) => box.splice(VOLUMES[3], 168, Infinity), ['damaged-volume']],
  ['an overwritten volume', (box) => box.write(VOLUMES[3], 'x'), ['damaged-volume']],
  [
    'volumes that are gone from between the others',
    () => VOLUMES.slice(1, 3).map((name) => rmSync(name)),
    ['missing-recovery'],
  ],
  [
    'volumes that are all empty',
    (box) => VOLUMES.map((name) => box.write(name, '')),
    [...VOLUMES.map(() => 'damaged-volume'), 'no-recovery'],
  ],
])('%s fails only a strict check, and an update writes just that again', async ([, harm, reasons]) => {
  const box = await protectedFolder()
  const whole = box.snapshot()
  expect((await strictly()).ok).toBe(true)
  harm(box)
  const harmed = Object.keys(whole).filter((name) => box.snapshot()[name] !== whole[name])
  expect((await verifyPar2Files('set')).ok).toBe(true)
  const result = await strictly()
  expect([result.reason, reasonsOf(result)]).toEqual(['weak', reasons])
  expect(await update()).toMatchObject({ ok: true, created: harmed, removed: [], recoverySlices: 15 })
  expect(box.snapshot()).toEqual(whole)
})

test('with every volume deleted, a check warns, and an update gives the set recovery slices again', async () => {
  await protectedFolder()
  for (const name of VOLUMES) rmSync(name)
  const warnings = []
  expect((await verifyPar2Files('set', { onWarning: ({ reason }) => warnings.push(reason) })).ok).toBe(true)
  expect([warnings, reasonsOf(await strictly())]).toEqual([['weak-set'], ['no-recovery']])
  expect((await update({ redundancy: 25 })).created).toEqual(VOLUMES)
})

test('an update of a whole set writes nothing', async () => {
  await protectedFolder()
  expect(await update()).toMatchObject({ ok: true, created: [], removed: [], added: [], recoverySlices: 15 })
})

test('added and edited files are protected with the same redundancy, and the old volumes go', async () => {
  const box = await protectedFolder()
  box.write('sub/new', seededBytes(1000, 9))
  expect(await strictly()).toMatchObject({ reason: 'weak', uncovered: ['sub/new'] })
  appendFileSync('a', seededBytes(1000, 8))
  expect(await update()).toMatchObject({
    ok: true,
    added: ['sub/new'],
    edited: ['a'],
    sliceCount: 80,
    recoverySlices: 20,
  })
  expect(await strictly()).toMatchObject({ ok: true, recoverySlices: 20 })
  const renewed = box.snapshot()
  rmSync('sub/new')
  expect((await repairPar2Files('set')).ok).toBe(true)
  expect(box.snapshot()).toEqual(renewed)
})

test('the redundancy does not drift over many updates, and changes when that is asked for', async () => {
  const box = await protectedFolder({ volumes: 1 })
  for (let i = 0; i < 20; i++) {
    box.write(`new${i}`, seededBytes(100, i + 10))
    await update({ sync: false })
  }
  expect(await strictly()).toMatchObject({ ok: true, sliceCount: 80, recoverySlices: 20, volumes: [{}, {}] })
  expect(await update({ redundancy: 50 })).toMatchObject({ ok: true, recoverySlices: 40 })
  expect(await strictly()).toMatchObject({ ok: true, recoverySlices: 40, volumes: [{}, {}] })
})

test('a file that has rotted stops an update, even by force, until it is repaired, and again if it rots again', async () => {
  const box = await protectedFolder()
  for (let round = 0; round < 2; round++) {
    rot(box, 'a')
    const before = box.snapshot()
    expect(await update({ force: true })).toMatchObject({ ok: false, reason: 'rotted', rotted: ['a'] })
    expect(box.snapshot()).toEqual(before)
    expect((await repairPar2Files('set')).ok).toBe(true)
    rmSync('a.1')
  }
  expect((await update()).ok).toBe(true)
})

test('rot is not taken for an edit after a volume was damaged or written again', async () => {
  const box = await protectedFolder()
  box.flip(VOLUMES[0], 100)
  await update()
  rot(box, 'b')
  expect((await update()).reason).toBe('rotted')
})

test('a deleted file is listed, and dropped only by force', async () => {
  const box = await protectedFolder()
  rmSync('b')
  const before = box.snapshot()
  expect(await update()).toMatchObject({ ok: false, reason: 'deleted', deleted: ['b'] })
  expect(box.snapshot()).toEqual(before)
  expect(await update({ force: true })).toMatchObject({ ok: true, files: ['a', 'sub/c'], recoverySlices: 10 })
  expect((await strictly()).ok).toBe(true)
})

test('a file that cannot be read is not taken for a deleted one, even by force', async () => {
  const box = await protectedFolder()
  const before = box.snapshot()
  function deny(operation, path) {
    if (operation === 'accessSync' && path.endsWith('/b')) throw Object.assign(new Error('denied'), { code: 'EACCES' })
  }
  const result = await simulate('linux', () => updatePar2Files('set', [], { force: true }), { before: deny })
  expect([result.reason, box.snapshot()]).toEqual(['cannot-read', before])
})

test('an update does not replace a set that another has renewed meanwhile', async () => {
  const box = await protectedFolder()
  box.write('new', 'more')
  const onProgress = ({ stage }) => stage === 'creating' && box.write('set.par2', 'another')
  expect([(await update({ onProgress })).reason, `${box.read('set.par2')}`]).toEqual(['changed', 'another'])
})

test('a set for thousands of small files is under half their size, and added volumes fit it', async () => {
  const box = workingFolder()
  box.makeFolders('data')
  let size = 0
  for (let i = 0; i < 2500; i++) {
    const bytes = seededBytes(1 + ((i * 7919) % 11_000), i + 1)
    box.write(`data/${i}`, bytes)
    size += bytes.length
  }
  const set = await createPar2Files('set', ['data'], { recurse, redundancy: 10 })
  expect(set.created.reduce((sum, name) => sum + statSync(name).size, 0)).toBeLessThan(size / 2)
  const more = await createPar2Files('set', ['data'], { recurse, recoverySlices: 3, firstExponent: set.recoverySlices })
  expect(more).toMatchObject({ ok: true, setId: set.setId, sliceSize: set.sliceSize })
  expect((await verifyPar2Files('set')).recoverySlices).toBe(set.recoverySlices + 3)

  const warnings = []
  await createPar2Files('large', ['data'], {
    recurse,
    sliceSize: 1000,
    onWarning: ({ reason }) => warnings.push(reason),
  })
  expect(warnings).toEqual(['large-output'])
})
