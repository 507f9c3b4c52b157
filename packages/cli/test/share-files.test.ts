import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, chownSync, rmSync, statSync } from 'node:fs'
import { setTimeout as delay } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { sha256 } from '#testing'
import { backups, file } from './backups.ts'
import { command, expectFailure } from './run.ts'

function folderWithFile() {
  const box = backups()
  box.write('f', file)
  return box
}

test.each(['xcodec', 'zfec'])('a file that changes while it is split into %s shares leaves nothing', (format) => {
  const box = folderWithFile()
  expectFailure(
    box.runFaulty({ append: 'f' }, ['split', '--format', format, 'f']),
    1,
    'f changed while it was being read',
  )
  expect(box.list()).toEqual(['f'])
})

test('a closed pipe is a failure anywhere but on standard output', () => {
  const box = folderWithFile()
  expectFailure(
    box.shell('mkfifo f.2_3.fec; head -c1000 f.2_3.fec >/dev/null & xcodec split -k2 -m3 f'),
    1,
    'cannot write f.2_3.fec: broken pipe',
  )
  expect(box.list()).toEqual(['f', 'f.2_3.fec'])
})

test('a reader that has gone does not stop a repair, or change the verdict', () => {
  const box = backups()
  const { hashes } = box.place('f', { only: [0, 1, 2] })
  expect(box.shell('xcodec verify . | true').status).toBe(4)
  expect([box.shell('xcodec repair . | true').status, box.snapshot()]).toEqual([0, hashes])
})

test.each(['join -o - .', 'encode hex f.0_5.fec', 'verify --json . . . .'])(
  'a short write of %s is a failure',
  (line) => {
    const box = backups()
    box.place('f', { bytes: file.subarray(0, 3000) })
    expectFailure(box.shell(`(ulimit -f 1; xcodec ${line} > out)`), 1, 'cannot write standard output: file too large')
  },
)

test('files are synced before they are renamed, and their folder after, unless --no-sync is given', () => {
  const box = folderWithFile()
  const steps = (...args) => {
    box.runFaulty({ log: 'log' }, args)
    return box
      .read('log')
      .toString()
      .match(/^(fsync|rename)\w*( \.$)?/gm)
  }
  expect(steps('split', '-m2', '-k2', 'f')).toEqual(['fsync', 'fsync', 'renameSync', 'renameSync', 'fsyncSync .'])
  expect(steps('join', '-o', 'out', '.')).toEqual(['fsync', 'renameSync', 'fsyncSync .'])
  expect(steps('join', '--no-sync', '-o', 'out2', '.')).toEqual(['renameSync'])
})

describe('permissions', () => {
  const modeOf = (box, name) => statSync(box.path(name)).mode & 0o777

  test('outputs are no more open than their source', () => {
    const box = folderWithFile()
    chmodSync(box.path('f'), 0o600)
    box.write('old', '')
    box.shell(
      'umask 022; xcodec split f && rm f.0* && xcodec repair . && xcodec join -o new . && xcodec join -f -o old .',
    )
    expect(['f.0_8.fec', 'f.7_8.fec', 'new', 'old'].map((name) => modeOf(box, name))).toEqual([
      0o600, 0o600, 0o600, 0o600,
    ])
  })

  test.runIf(process.getuid() === 0)("repair keeps a share's owner, and a group's rights stay with that group", () => {
    const box = folderWithFile()
    chownSync(box.path('f'), 0, 4321)
    chmodSync(box.path('f'), 0o640)
    box.shell('umask 022; xcodec split f')
    expect([statSync(box.path('f.1_8.fec')).gid, modeOf(box, 'f.1_8.fec')]).toEqual([4321, 0o640])
    box.shell('rm f.7*; chown 1234 *.fec')
    box.flip('f.1_8.fec', 99)
    box.run(['repair', '.'])
    for (const name of ['f.1_8.fec', 'f.7_8.fec'])
      expect(statSync(box.path(name))).toMatchObject({ uid: 1234, gid: 4321 })
  })

  test('a file system without modes, owners or hard links is no reason to fail', () => {
    const box = backups()
    const { names, hashes } = box.place('f')
    box.flip(names[0], 99)
    const result = box.runFaulty({ refuse: ['fchmodSync', 'fchownSync', 'linkSync'] }, ['repair', '.'])
    expect([result.status, box.snapshot()]).toEqual([0, hashes])
  })
})

test('too few file descriptors is a failure, not a loss', () => {
  const box = backups()
  box.place('f', { k: 250, n: 256, bytes: file.subarray(0, 1000) })
  for (const line of ['verify .', 'repair .', 'join -o out .']) {
    expectFailure(box.shell(`ulimit -n 200; xcodec ${line}`), 1, 'too many open files')
  }
})

test('a name that is not UTF-8 is given as the cause', () => {
  const box = folderWithFile()
  box.place('g')
  expectFailure(box.shell("cp f $'\\xff'; xcodec split $'\\xff'"), 1, 'not valid UTF-8')
  expectFailure(box.shell("rm $'\\xff'; xcodec join -o $'\\xff' ."), 1, 'not valid UTF-8')
})

test('the next run mentions what a killed one left', () => {
  const box = folderWithFile()
  box.runFaulty({ log: 'log' }, ['split', '-p', 'g', 'f'])
  const failAt = box
    .read('log')
    .toString()
    .split('\n')
    .findIndex((line) => line.startsWith('fsync'))
  box.runFaulty({ failAt, kill: true }, ['split', 'f'])
  for (const args of [
    ['split', 'f'],
    ['verify', 'g.*'],
  ]) {
    expect(box.run(args)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/killed left temporary files.*\.xcodec-/),
    })
  }
})

test.each([
  ['f.1_8.fec', ['split', 'f']],
  ['p', ['split', 'p']],
  ['p', ['join', '-o', 'out', 'p']],
])('Ctrl-C works while the pipe %s has nobody at its other end: %j', async (pipe, args) => {
  const box = folderWithFile()
  box.shell(`mkfifo ${pipe}`)
  const child = spawn(process.execPath, [command, ...args], { cwd: box.folder })
  if (args[0] === 'split') while (box.list().length < 9) await delay(10)
  else await delay(300)
  child.kill('SIGINT')
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT'])
  expect(box.list()).toEqual(['f', pipe])
})

test('--timeout gives up on a silent pipe', () => {
  const box = backups()
  const { names } = box.place('f')
  rmSync(box.path(names[0]))
  const result = box.shell('mkfifo p; exec 3<>p; head -c 20000 f.1* >&3; rm f.1*; xcodec join --timeout 1 -o - p f.*')
  expect([result.status, sha256(result.bytes)]).toEqual([0, sha256(file)])
  expect(result.stderr).toMatch(/p: truncated .*no data arrived for 1 s/)
})

// util-linux's `script` gives the command a terminal.
test.runIf(process.platform === 'linux')('in a terminal, a pipe is split and the bar erases no output', () => {
  const box = backups()
  const inTerminal = (line) =>
    box.shell(`script -qec '${line.replace('xcodec', '"$NODE" "$XCODEC"')}' /dev/null </dev/null`)
  expect(inTerminal('printf hello | xcodec split -p greeting -')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('splitting'),
  })
  for (const line of ['xcodec join -o - greeting.*.fec', 'xcodec join -o - greeting.*.fec | cat']) {
    expect(inTerminal(line)).toMatchObject({ status: 0, stdout: 'hello' })
  }
  expect(inTerminal('xcodec join -o out greeting.*.fec').stdout).toContain('joining')
})
