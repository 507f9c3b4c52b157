import { mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { backups, file, otherFile } from './backups.ts'
import { expectFailure } from './run.ts'

const idsIn = (text) => [...text.matchAll(/set ([0-9a-f]{32})/g)].map(([, id]) => id)

describe('two sets with one prefix', () => {
  test.each([
    ['zfec', 'xcodec'],
    ['zfec', 'zfec'],
    ['xcodec', 'xcodec'],
  ])('%s and %s are listed, and the one not chosen is untouched', (oldFormat, format) => {
    const box = backups()
    const changed = file.with(1000, ~file[1000])
    const old = box.place('old/f', { format: oldFormat, k: 2, n: 4, only: [0, 3] })
    const current = box.place('new/f', { format, k: 2, n: 4, bytes: changed, only: [0, 1, 2] })
    const before = box.snapshot()
    for (const command of [['repair'], ['repair', '-f'], ['join', '-o', 'out']]) {
      expect(box.run([...command, 'new', 'old'])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('--set ID'),
      })
    }
    expect(box.snapshot()).toEqual(before)

    const ids = JSON.parse(box.run(['verify', '--json', 'new', 'old']).stdout).sets.map(({ id }) => id)
    expect(idsIn(box.run(['join', '-o', '-', 'new', 'old']).stderr)).toEqual(ids)
    box.expectJoin(['--set', ids[0].slice(0, 8), 'old', 'new'], changed)
    box.expectJoin(['--set', ids[1], 'old', 'new'])
    expect(box.run(['repair', '-f', '--set', ids[0], 'old', 'new']).status).toBe(0)
    expect(box.snapshot()).toEqual({
      ...current.hashes,
      [old.names[0]]: before[old.names[0]],
      [old.names[3]]: before[old.names[3]],
    })
    expect(box.run(['join', '-o', '-', '--set', 'xyz', 'new']).status).toBe(2)
  })

  test('split warns of the leftovers, and join does not give the old file', () => {
    const box = backups()
    box.place('f', { n: 8 })
    box.write('f', otherFile)
    expect(box.run(['split', '-f', '-k2', '-m4', 'f'])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/8 leftover shares.*f\.7_8\.fec/),
    })
    expect(box.run(['join', '-o', 'r', 'f.*.fec']).status).toBe(2)
  })

  test('a small old set does not pass for a larger one that lacks a share', () => {
    const box = backups()
    box.place('f', { k: 2, n: 4, only: [0, 1] })
    box.place('f', { k: 5, n: 8, bytes: otherFile, only: [0, 1, 2, 3] })
    expect(box.run(['join', '-o', 'r', '.']).status).toBe(2)
  })

  test('even -f takes no share that the other set needs', () => {
    const box = backups()
    box.place('f', { k: 2, n: 4, only: [0, 1] })
    box.place('f', { k: 2, n: 4, bytes: otherFile, only: [2, 3] })
    const before = box.snapshot()
    const [id] = idsIn(box.run(['verify', '.']).stdout)
    expect(box.run(['repair', '-f', '--set', id, '.'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('needs it'),
    })
    expect(box.snapshot()).toEqual(before)
  })
})

test('among sets of different prefixes, join takes the largest and names the others', () => {
  const box = backups()
  box.place('a', { bytes: otherFile, only: [0, 1, 2] })
  const { names } = box.place('b', { only: [0, 1, 2, 3] })
  expect(box.expectJoin(['.']).stderr).toContain('a.0_5.fec: foreign')
  rmSync(box.path(names[0]))
  expect(box.run(['join', '-o', 'out', '.']).status).toBe(2)
})

describe.each(['xcodec', 'zfec'])('format %s', (format) => {
  test('each set is verified and repaired by itself', () => {
    const box = backups()
    const a = box.place('a', { format, n: 8, only: [3, 4, 5, 6, 7] })
    const b = box.place('b', { format, n: 8, bytes: otherFile, only: [0, 1, 2] })
    box.write('notes.1_2.txt', 'not a share')
    expect(box.run(['repair', '*.fec']).status).toBe(0)
    expect(box.snapshot()).toMatchObject({ ...a.hashes, ...b.hashes })
    expect(box.run(['verify', '.'])).toMatchObject({ status: 0, stderr: '' })

    for (const name of b.names.slice(2)) rmSync(box.path(name))
    rmSync(box.path(a.names[0]))
    const result = box.run(['verify', '--json', '.'])
    const report = JSON.parse(result.stdout)
    expect([result.status, report.health, report.shares.length]).toEqual([3, 'lost', 9])
    expect(report.sets).toMatchObject([
      { prefix: 'a', health: 'degraded', lacking: [0] },
      { prefix: 'b', health: 'lost' },
    ])
    expect(box.run(['repair', '.'])).toMatchObject({ status: 3, stdout: `wrote ${a.names[0]}\n` })
  })

  test.each([false, true])('a share under the wrong name is not destroyed; damaged: %s', (isDamaged) => {
    const box = backups()
    const { names, hashes } = box.place('f', { format, n: 8 })
    renameSync(box.path(names[1]), box.path(names[0]))
    if (isDamaged) box.flip(names[0], 5000)
    expect(box.run(['repair', '.']).status).toBe(isDamaged ? 0 : 1)
    expect(Object.values(box.snapshot())).toContain(hashes[names[1]])
    expect(box.run(['repair', '-f', '.']).status).toBe(0)
    expect(box.snapshot()).toEqual(hashes)
  })

  test('a file that is only named as a share needs -f', () => {
    const box = backups()
    const { names, hashes } = box.place('f', { format, n: 8 })
    box.write(names[2], 'my notes')
    expectFailure(box.run(['repair', ...names]), 1, 'nothing shows that it is a damaged share')
    expect(box.read(names[2]).toString()).toBe('my notes')
    expect(box.run(['repair', '-f', ...names]).status).toBe(0)
    box.write(names[3], new Uint8Array(1000))
    box.flip(names[4], 1)
    box.splice(names[5], 20_000, 0, [1])
    expect(box.run(['repair', ...names]).status).toBe(0)
    expect(box.snapshot()).toEqual(hashes)
  })

  test('a share that may not be read is named and untouched, and never makes a set lost', () => {
    const box = backups()
    const { names } = box.place('f', { format })
    box.write(names[0], 'secret')
    const before = box.snapshot()
    for (const flags of [[], ['-f']]) {
      const result = box.runFaulty({ denied: [names[0]] }, ['repair', ...flags, ...names])
      expectFailure(result, 1, `left ${names[0]} alone: it cannot be read (permission denied)`)
    }
    for (const command of [['verify'], ['repair'], ['join', '-o', 'out']]) {
      const result = box.runFaulty({ denied: names.slice(0, 3) }, [...command, ...names])
      expect([result.status, result.stdout + result.stderr]).toEqual([1, expect.not.stringContaining('lost')])
    }
    expect(box.snapshot()).toEqual(before)
  })

  test('an unreadable sector in every share costs nothing, and repair rewrites them', () => {
    const box = backups()
    const { names, hashes } = box.place('f', { format, k: 2 })
    const badSectors = Object.fromEntries(names.map((name, i) => [name, [5000 + 30_000 * i, 5512 + 30_000 * i]]))
    const result = box.runFaulty({ badSectors }, ['join', '-o', '-', ...names])
    expect([result.status, sha256(result.bytes)]).toEqual([0, sha256(file)])
    expect(result.stderr).toMatch(/f\.4_5\.fec: damaged \(\d bad blocks?, i\/o error\)/)
    expect(box.runFaulty({ badSectors }, ['repair', ...names]).stdout.match(/wrote/g)).toHaveLength(5)
    expect(box.snapshot()).toEqual(hashes)
  })

  test('a range is restored by itself', () => {
    const box = backups()
    const { names } = box.place('f', { format, only: [0, 3, 4] })
    box.expectJoin(['--offset', '100000', '--length', '7', ...names], file.subarray(100_000, 100_007))
    box.expectJoin(['--offset', '299990', '.'], file.subarray(299_990))
  })
})

describe("zfec's length is voted on", () => {
  test.each([3, 1])('a line appended to one share is removed again, with k = %i', (k) => {
    const box = backups()
    const { names, hashes } = box.place('f', { format: 'zfec', k, n: 8 })
    box.shell(`echo >> ${names[5]}`)
    expect(box.run(['verify', ...names])).toMatchObject({
      status: 4,
      stdout: expect.stringContaining('bytes after its end'),
    })
    expect(box.run(['repair', ...names]).status).toBe(0)
    expect(box.snapshot()).toEqual(hashes)
  })

  test('a longer share that could restore more of the file is kept, even with -f', () => {
    const box = backups()
    const { names } = box.place('f', { format: 'zfec', k: 1, n: 3 })
    for (const name of names.slice(1)) box.splice(name, 200_000, Infinity)
    const before = box.snapshot()
    expect(box.run(['repair', '-f', ...names])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('unverified'),
    })
    expect(box.snapshot()).toEqual(before)
  })

  test('of two copies that differ, neither is written over the other', () => {
    const box = backups()
    const { names } = box.place('f', { format: 'zfec', k: 1, n: 2 })
    box.shell(`echo >> ${names[1]}`)
    const before = box.snapshot()
    expect([box.run(['repair', '-f', ...names]).status, box.snapshot()]).toEqual([1, before])
  })
})

test('repair from exactly k zfec shares warns before it writes', () => {
  const box = backups()
  box.place('f', { format: 'zfec', only: [0, 2, 4] })
  const result = box.shell('xcodec repair . 2>&1')
  expect([result.status, result.stdout]).toEqual([
    0,
    expect.stringMatching(/^xcodec: unverified.*corruption.*copied.*healthy\nwrote/),
  ])
})

test('damaged headers and shifted bytes in every share are repaired', () => {
  const box = backups()
  const { names, hashes } = box.place('f')
  for (const [i, name] of names.entries()) box.flip(name, 9 + 5 * i)
  box.splice(names[0], 100, 1)
  box.splice(names[1], 40_000, 0, seededBytes(30_000, 1))
  box.splice(names[2], 0, 4096, new Uint8Array(4096))
  box.expectJoin(names)
  expect(box.run(['verify', ...names]).stdout).toContain('damaged (bad header, 1 bad block, bytes inserted or removed)')
  expect([box.run(['repair', ...names]).status, box.snapshot()]).toEqual([0, hashes])
})

test('an archive that holds a share is used, and is not rewritten as one', () => {
  const box = backups()
  const { names, shares } = box.place('f', { only: [1, 2] })
  const archive = Buffer.concat([seededBytes(512, 1), shares[0]])
  box.write('shares.tar', archive)
  expect(box.run(['repair', names[1], names[2], 'shares.tar']).status).toBe(0)
  expect([sha256(box.read('shares.tar')), sha256(box.read(names[0]))]).toEqual([sha256(archive), sha256(shares[0])])
})

test('--salvage writes the rest at its offsets, lists the gaps, and exits with 3', () => {
  const box = backups()
  const { names } = box.place('f')
  for (const i of [1, 3, 4]) box.flip(names[i], 20_000)
  expectFailure(box.run(['join', '-o', 'out', ...names]), 3, '--salvage')
  const result = box.run(['join', '--salvage', '-o', 'out', ...names])
  expect([result.status, result.stderr]).toEqual([3, expect.stringContaining('lost bytes 65536 to 81919')])
  expect(sha256(box.read('out'))).toBe(sha256(file.slice().fill(0, 65_536, 81_920)))
})

describe('several disks', () => {
  function disks() {
    const box = backups()
    box.write('f', file)
    for (const name of 'abc') mkdirSync(box.path(name))
    const split = (...flags) =>
      box.run(['split', '-m6', ...flags, ...[...'abc'].flatMap((name) => ['--spread', name]), 'f'])
    return { ...box, split }
  }

  test('--spread deals the shares round, and repair refills an emptied folder', () => {
    const box = disks()
    expect(box.split('-k4')).toMatchObject({ status: 0, stderr: '' })
    expect(box.list('b')).toEqual(['f.1_6.fec', 'f.4_6.fec'])
    const before = box.snapshot()
    box.shell('rm b/*')
    box.expectJoin(['?/f.*.fec'])
    expect([box.run(['repair', 'a', 'b', 'c']).status, box.snapshot()]).toEqual([0, before])
    expect(box.split('-f', '-k5').stderr).toContain('losing the folder a loses the file')
  })

  test('a read-only folder does not stop the rest of a repair', () => {
    const box = disks()
    box.split('-k3')
    const before = box.snapshot()
    for (const name of ['a/f.0_6.fec', 'b/f.1_6.fec']) box.flip(name, 99)
    rmSync(box.path('b/f.4_6.fec'))
    const result = box.runFaulty({ readOnly: ['a'] }, ['repair', '*/*.fec'])
    expectFailure(result, 1, 'cannot write a/f.0_6.fec: read-only file system')
    for (const name of ['b/f.1_6.fec', 'b/f.4_6.fec']) expect(box.snapshot()[name]).toBe(before[name])
  })

  test('a link to a share that is gone is kept', () => {
    const box = backups()
    const { names, hashes } = box.place('f', { only: [1, 2, 3, 4] })
    symlinkSync('disk/share', box.path(names[0]))
    expectFailure(box.run(['repair', '-f', '.']), 1, 'is that disk mounted?')
    mkdirSync(box.path('disk'))
    expectFailure(box.run(['repair', '.']), 1, 'is a link to disk/share, which does not exist')
    expect(box.run(['repair', '-f', '.']).status).toBe(0)
    expect(box.snapshot()['disk/share']).toBe(hashes[names[0]])
  })
})
