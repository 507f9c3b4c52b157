import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, lstatSync, mkdirSync, renameSync, rmSync, statSync, symlinkSync, truncateSync } from 'node:fs'
import { setTimeout as delay } from 'node:timers/promises'
import * as fec from '@x/fec'
import * as zfec from '@x/fec/zfec'
import { describe, expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { command, expectFailure, sandbox } from './run.ts'

const FORMATS = { xcodec: fec, zfec }
const file = seededBytes(300_001, 1)
const names = (...indices) => indices.map((i) => `f.${i}_8.fec`)
const ALL = names(0, 1, 2, 3, 4, 5, 6, 7)

/** A folder with `f`, and its 3 of 8 shares if a format is given. */
function folderWith(format) {
  const box = sandbox()
  box.write('f', file)
  const shares = FORMATS[format]?.split(file, { dataShards: 3, parityShards: 5 }) ?? []
  for (const [i, share] of shares.entries()) box.write(ALL[i], share)
  return {
    ...box,
    shares,
    flip: (name, at) =>
      box.write(
        name,
        box.read(name).map((byte, i) => byte ^ +(i === at)),
      ),
    join: (given, ...flags) => box.run(['join', '-o', 'out', ...flags, ...given]),
    expectRestored(result) {
      expect(result.status, result.stderr).toBe(0)
      expect(sha256(box.read('out'))).toBe(sha256(file))
      rmSync(box.path('out'))
    },
  }
}

describe.each(['xcodec', 'zfec'])('format %s', (format) => {
  test('splits with the defaults, and joins any three without being told the format', () => {
    const box = folderWith()
    expect(box.run(['split', '--format', format, 'f'])).toMatchObject({ status: 0, stdout: '', stderr: '' })
    expect(box.list()).toEqual(['f', ...ALL])
    expect(sha256(FORMATS[format].join(ALL.map(box.read)).data)).toBe(sha256(file))
    for (const [i, name] of names(7, 2, 5).entries()) renameSync(box.path(name), box.path(`renamed${i}`))
    box.expectRestored(box.join(['renamed0', 'renamed1', 'renamed2']))
  })

  test('zfec fault 1: a flipped bit or a stranger gives way to the spares, or is refused', () => {
    const box = folderWith(format)
    box.flip(ALL[0], 5000)
    box.write(ALL[1], FORMATS[format].split(seededBytes(file.length, 2), { dataShards: 3, parityShards: 5 })[1])
    const result = box.join(ALL)
    box.expectRestored(result)
    expect(result.stderr).toMatch('f.0_8.fec: damaged (1 bad block)')
    expectFailure(box.join(names(0, 2, 3).concat(format === 'zfec' ? names(4) : [])), 3, 'stripe')
    expectFailure(box.join(names(2, 5, 5)), 3, 'too few shares')
    expect(box.list()).toEqual(['f', ...ALL])
  })

  test('zfec fault 1: shares all cut alike are refused', () => {
    const box = folderWith(format)
    for (const name of ALL) truncateSync(box.path(name), 50_000)
    expectFailure(box.join(ALL), 3, 'stripe')
  })

  test('zfec faults 2 and 3: a cut share gives way to a spare, and a doubled one counts once', () => {
    const box = folderWith(format)
    truncateSync(box.path(ALL[0]), 50_000)
    box.expectRestored(box.join(names(0, 1, 1, 2, 3)))
    expectFailure(box.join(names(0, 1, 1, 2)), 3, 'f.0_8.fec: truncated')
    expect(box.list()).toEqual(['f', ...ALL])
  })

  test.each([256, 1])('zfec faults 4 and 5: %i of as many shares', (k) => {
    const box = folderWith()
    expect(box.run(['split', '-k', `${k}`, `-m${k}`, '--format', format, 'f']).stderr).toMatch('losing any share')
    box.expectRestored(box.join(box.list().slice(1)))
  })

  test('zfec faults 6 and 7: pipes work both ways', () => {
    const box = folderWith()
    const result = box.shell(
      `cat f | xcodec split --format ${format} - && xcodec join -o - <(cat stdin.7*) stdin.[45]* | cat`,
    )
    expect([result.status, sha256(result.bytes)]).toEqual([0, sha256(file)])
    expect(box.list()).toEqual(['f', ...ALL.map((name) => name.replace('f', 'stdin'))])
  })

  test('verifies, repairs to the original bytes, and verifies again', () => {
    const box = folderWith(format)
    rmSync(box.path(ALL[0]))
    box.flip(ALL[1], 60_000)
    box.flip(ALL[2], 100)
    truncateSync(box.path(ALL[5]), 70_000)
    truncateSync(box.path(ALL[7]), 1)
    chmodSync(box.path(ALL[1]), 0o600)
    const before = box.run(['verify', '--json', ...ALL.slice(1)])
    expect(before.status).toBe(4)
    const report = JSON.parse(before.stdout)
    expect(report).toMatchObject({
      health: 'degraded',
      format,
      margin: 2,
      lacking: [0, 1, 2, 5, 7],
      length: file.length,
    })
    expect(report.shares[0]).toEqual({ path: ALL[1], status: 'damaged', index: 1, badBlocks: 1 })

    const untouched = statSync(box.path(ALL[3])).ino
    expect(box.run(['repair', ...ALL.slice(1)]).stdout).toBe(
      names(0, 1, 2, 5, 7)
        .map((name) => `wrote ${name}\n`)
        .join(''),
    )
    expect(sha256(...ALL.map(box.read))).toBe(sha256(...box.shares))
    expect([statSync(box.path(ALL[3])).ino, statSync(box.path(ALL[1])).mode & 0o777]).toEqual([untouched, 0o600])
    expect(box.run(['verify', ...ALL])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('the margin is 5 shares'),
    })
    expect(box.run(['verify', ...names(0, 1)])).toMatchObject({
      status: 3,
      stdout: expect.stringContaining('lost: too few'),
    })
  })
})

test('zfec fault 1: with no spare, or a share number out of range, nothing passes silently', () => {
  const box = folderWith('zfec')
  expect(box.join(names(0, 4, 5)).stderr).toMatch('unverified')
  expect(box.run(['verify', ...names(0, 4, 5)]).status).toBe(5)
  const [first, second] = zfec.split(file, { dataShards: 2, parityShards: 1 })
  box.write('a', first)
  box.write('b', second.with(1, second[1] | 0x18))
  expectFailure(box.join(['a', 'b'], '-f'), 3, 'b: unreadable')
})

test('zfec fault 8: a failed join leaves the old file, and names the true cause', () => {
  const box = folderWith('xcodec')
  box.write('out', 'old')
  expectFailure(box.join(ALL), 1, 'out exists; use -f')
  expectFailure(box.join(names(0, 1), '-f'), 3, 'too few shares: 3 of 8 are needed')
  expect(box.read('out').toString()).toBe('old')
  expectFailure(
    box.run(['join', '-o', 'nowhere/out', ...ALL]),
    1,
    'cannot write nowhere/out: no such file or directory',
  )
  expectFailure(box.run(['join', '-f', '-o', ALL[0], ...ALL]), 1, 'it is also an input')
  box.expectRestored(box.run(['join', '--force', '--outputfile', 'out', '--verbose', ...ALL, 'gone']))
})

test("zfec fault 9: the folder of the input does not leak into the shares' names", () => {
  const box = folderWith()
  mkdirSync(box.path('d'))
  expect(box.run(['split', '-d', 'd', box.path('f')]).status).toBe(0)
  expect(box.list('d')).toEqual(ALL)
})

test("takes zfec's long flags", () => {
  const box = folderWith()
  const flags = '--requiredshares 1 --totalshares=10 --output-dir . --prefix p --suffix .x --force'.split(' ')
  expect(box.run(['split', ...flags, '--quiet', 'f']).stderr).toBe('')
  expect(box.run(['split', ...flags, '--verbose', 'f']).stdout).toMatch(/^p\.00_10\.x\n[\s\S]*simd engine/)
  expect(box.run(['split', '-V']).stdout).toMatch(/^\d+\.\d+\.\d+\n$/)
  for (const name of ['split', 'join', 'verify', 'repair'])
    expect(box.run([name, '--help']).stdout).toMatch(/Examples:[\s\S]*Exit codes:/)
})

test('refuses bad arguments in one line, and writes nothing', () => {
  const box = folderWith()
  expectFailure(box.run(['split', '-k', '9', 'f']), 2, '-k 9')
  expectFailure(box.run(['split', '-m', '257', 'f']), 2, 'from 1 to 256')
  expectFailure(box.run(['split', '-q', '-v', 'f']), 2, 'cannot be used with')
  expectFailure(box.run(['splat']), 2, 'Did you mean split?')
  expectFailure(box.run(['split', '.']), 1, 'it is a directory')
  expectFailure(box.run(['split', '-d', 'nowhere', 'f']), 1, 'no such file or directory')
  expectFailure(box.run(['split', 'a\u001b[2J\nb']), 1, 'cannot read a\\u001b[2J\\u000ab')
  box.write(ALL[5], 'mine')
  expectFailure(box.run(['split', 'f']), 1, 'f.5_8.fec exists')
  expect(box.list()).toEqual(['f', ALL[5]])
})

test("shares whose headers are all wrecked do not pass for zfec's", () => {
  const box = folderWith('xcodec')
  box.write(ALL[0], box.read(ALL[0]).fill(0, 0, 512))
  expectFailure(box.join(names(0)), 3, 'readable header')
})

test("repair replaces only its own set's shares, and writes through a link", () => {
  const box = folderWith('xcodec')
  const [stranger] = fec.split(file, { dataShards: 3, parityShards: 5 })
  box.write(ALL[0], stranger)
  renameSync(box.path(ALL[1]), box.path('elsewhere'))
  symlinkSync('elsewhere', box.path(ALL[1]))
  box.flip('elsewhere', 99)
  expectFailure(box.run(['repair', ...ALL]), 1, 'f.0_8.fec exists')
  expect(sha256(box.read(ALL[0]))).toBe(sha256(stranger))
  mkdirSync(box.path('new'))
  expect(box.run(['repair', '-d', 'new', ...ALL, 'f']).stderr).toMatch(
    /left f.0_8.fec alone: foreign.*\n.*left f alone/,
  )
  expect(sha256(box.read(`new/${ALL[0]}`), box.read('elsewhere'))).toBe(sha256(...box.shares.slice(0, 2)))
  expect(lstatSync(box.path(ALL[1])).isSymbolicLink()).toBe(true)
})

test('a write that fails leaves no partial file and harms no old one', () => {
  const box = folderWith('xcodec')
  expectFailure(box.shell('trap "" XFSZ; ulimit -f 50; xcodec split -f f'), 1, 'file too large')
  expect(box.list()).toEqual(['f', ...ALL])
  expect(sha256(...ALL.map(box.read))).toBe(sha256(...box.shares))
})

test('a failure does not wait for a silent pipe', () => {
  // The shell holds the pipe open until the command has ended.
  expectFailure(sandbox().shell('mkfifo p; exec 3<>p; xcodec split -d nowhere p'), 1, 'no such file or directory')
})

test('a closed pipe ends quietly', () => {
  const box = folderWith('xcodec')
  expect(box.shell('xcodec join -o - f.*.fec | head -c 1 | wc -c')).toMatchObject({ status: 0, stderr: '' })
})

test.each(['SIGINT', 'SIGTERM'])('%s leaves nothing behind', async (signal) => {
  const box = sandbox()
  const child = spawn(process.execPath, [command, 'split', '-'], { cwd: box.folder })
  child.stdin.write(file.subarray(0, 1000))
  while (box.list().length < 8) await delay(10)
  child.kill(signal)
  expect(await once(child, 'exit')).toEqual([null, signal])
  expect(box.list()).toEqual([])
})
