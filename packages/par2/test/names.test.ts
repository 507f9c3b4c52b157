import { expect, test } from 'vitest'
import { createPar2, readPar2, repairPar2, repairPar2To, verifyPar2 } from '../src/index.ts'
import { renamed, withEntry } from './packets.ts'
import { damaged, digests, expectRepair, file, states } from './sets.ts'

const [a, b, c] = [file('a', 300, 1), file('b', 200, 2), file('c', 100, 3)]
const protect = async (recoverySlices) => (await createPar2([a, b, c], { sliceSize: 100, recoverySlices })).files
const par2 = await protect(3)

test('a name that is not UTF-8 is Windows-1252', async () => {
  const bytes = Uint8Array.of(0x69, 0x74, 0x92, 0x73, 0x80, 0x81, 0x9f, 0xe9)
  const set = await readPar2(renamed(par2, { c: bytes }))
  const name = 'it’s€\x81Ÿé'
  expect(set.files[2]).toMatchObject({ name, rawName: bytes })
  await expectRepair(set, [a, b], [{ ...c, name }])
  for (const spelling of [name, 'it\x92s\x80\x81\x9fé']) {
    expect((await verifyPar2(set, [a, b, { ...c, name: spelling }])).ok).toBe(true)
  }
})

test('a backslash parts folders, unless an input has it in its name', async () => {
  const set = await readPar2(renamed(par2, { c: 'sub\\c' }))
  expect(set.files[2]).toMatchObject({ name: 'sub/c', storedName: 'sub\\c', spellings: ['sub\\c', 'sub/c'] })
  await expectRepair(set, [a, b], [{ ...c, name: 'sub/c' }])
  const literal = { ...c, name: 'sub\\c' }
  await expectRepair(set, [a, b, damaged(literal, 0), file('sub/c', 9, 9)], [literal])
  const both = await readPar2(renamed(par2, { b: 'sub/c', c: 'sub\\c' }))
  await expectRepair(both, [a], [{ ...b, name: 'sub/c' }, literal])
})

test.each(['empty/', 'empty\\'])('the entry %j is a folder', async (name) => {
  const result = await expectRepair(withEntry(par2, name), [a, b], [c])
  expect(result).toMatchObject({ folders: ['empty'], unusable: [] })
  expect(Object.keys(states(result))).toEqual(['a', 'b', 'c'])
})

test.each([
  ['../x/', 'outside'],
  ['a/', 'duplicate'],
])('the folder %j is unusable', async (storedName, reason) => {
  expect(await readPar2(withEntry(par2, storedName))).toMatchObject({ folders: [], unusable: [{ storedName, reason }] })
})

test('a name is judged for every system, unless the files are on POSIX', async () => {
  const notes = { ...c, name: 'Q: notes.txt' }
  await expect(createPar2([a, notes])).rejects.toThrow("names: 'posix' accepts it")
  const { files } = await createPar2([a, notes], { names: 'posix', sliceSize: 100 })
  await expectRepair(files, [a], [notes], { names: 'posix' })
  await expectRepair(await readPar2(files, { names: 'posix' }), [a], [notes])
  expect(await repairPar2(files, [a])).toMatchObject({ ok: false, repaired: [], unusable: [{ reason: 'outside' }] })
  await expect(readPar2(files, { names: 'linux' })).rejects.toThrow('names must be')
})

test.each([
  ['../x', 'outside'],
  ['/etc/x', 'outside'],
  ['\\x', 'outside'],
  ['x\\..\\..\\y', 'outside'],
  ['x/..', 'outside'],
  ['x\0y', 'invalid'],
  ['.', 'invalid'],
  ['x/', 'invalid'],
])('the name %j is reported, and the other files are repaired', async (storedName, reason) => {
  const set = renamed(par2, { b: storedName })
  for (const names of ['portable', 'posix']) {
    const result = await repairPar2(set, [damaged(a, 0), c], { names })
    expect(result).toMatchObject({ ok: false, reason: 'unusable-name', lostSlices: 3, repaired: [a] })
    expect(result.unusable).toEqual([{ storedName, size: 200, reason, slices: 2, lostSlices: 2 }])
    expect(states(result)).toEqual({ a: 'damaged', c: 'intact' })
  }
  expect(await verifyPar2(set, [a, b, c])).toMatchObject({
    ok: false,
    repairable: false,
    unusable: [{ foundAs: 'b', lostSlices: 0 }],
  })
})

test('neither of two different files with one name is written', async () => {
  const result = await repairPar2(renamed(par2, { b: './c' }), [damaged(a, 0), c])
  expect(result).toMatchObject({
    ok: false,
    repaired: [a],
    unusable: [{ reason: 'duplicate' }, { reason: 'duplicate' }],
  })
})

test('a file that the caller cannot write is checked, and is never opened', async () => {
  const options = { unwritable: ['b'] }
  expect((await verifyPar2(par2, [a, b, c], options)).ok).toBe(true)
  const result = await repairPar2(par2, [a], options)
  expect(result).toMatchObject({ ok: false, reason: 'unusable-name', message: '"b" cannot be written' })
  expect(result.files.map((file) => file.unwritable)).toEqual([undefined, true, undefined])
  expect(digests(result.repaired)).toEqual(digests([c]))
  expect((await repairPar2To(par2, [a, c], () => expect.unreachable(), options)).repaired).toEqual([])
  await expect(verifyPar2(par2, [], { unwritable: 'b' })).rejects.toThrow('unwritable must be')
})

test('slices that only an unwritable file has lost do not stop the others', async () => {
  const [index, options] = [await protect(0), { unwritable: ['b'] }]
  expect((await repairPar2(index, [a, { ...c, name: 'moved' }], options)).repaired).toEqual([c])
  expect((await repairPar2(index, [a], options)).reason).toBe('too-few-slices')
})
