import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, mkdirSync, renameSync, rmSync, statSync, symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { rewritten, withName } from '../../par2/test/packets.ts'
import vectors from '../../par2/test/vectors/par2.json'
import { command, expectFailure, sandbox } from './run.ts'

/** A folder with `a` and `sub/b`, protected by `set.par2`. */
function protectedFolder(recovery = '-c12') {
  const box = sandbox()
  mkdirSync(box.path('sub'))
  box.write('a', seededBytes(3000, 1))
  box.write('sub/b', seededBytes(777, 2))
  const par2 = (...args) => box.run(['par2', ...args])
  expect(par2('c', '-s100', '-n1', recovery, '-R', 'set', 'a', 'sub').status).toBe(0)
  const damage = (name = 'a') => box.write(name, box.read(name).fill(0, 150, 250))
  return { ...box, par2, damage, before: box.snapshot() }
}

test('verifies and repairs, keeping the damaged file and its mode', () => {
  const box = protectedFolder()
  expect(box.par2('v', 'set')).toMatchObject({ status: 0, stdout: 'All files are intact.\n', stderr: '' })
  box.damage()
  chmodSync(box.path('a'), 0o500)
  box.write('a.1', 'older')
  rmSync(box.path('sub'), { recursive: true })
  const broken = box.snapshot()
  const verified = box.par2('verify', '--json', 'set.par2')
  expect(verified.status).toBe(1)
  expect(JSON.parse(verified.stdout)).toMatchObject({ ok: false, repairable: true, lostSlices: 10, recoverySlices: 12 })
  expect(box.par2('r', '-qq', '-t1', '-T2', '-N', '-S10', '-m1', 'set.par2')).toMatchObject({ status: 0, stdout: '' })
  expect(box.snapshot()).toEqual({ ...box.before, 'a.1': broken['a.1'], 'a.2': broken.a })
  expect(statSync(box.path('a')).mode & 0o777).toBe(0o500)
})

test('moves a renamed file back, copies one from outside, and undoes a swap', () => {
  const box = protectedFolder('-c0')
  renameSync(box.path('a'), box.path('x'))
  expect(box.shell('xcodec par2 r set.par2 *').stdout).toContain('Renamed x to a.')
  expect(box.snapshot()).toEqual(box.before)
  const outside = sandbox()
  renameSync(box.path('a'), outside.path('copy'))
  expect(
    box.shell(`xcodec par2 r set ${outside.path('copy')} && mv a t && mv sub/b a && mv t sub/b && xcodec par2 r -p set`)
      .status,
  ).toBe(0)
  expect(outside.list()).toEqual(['copy'])
  expect(box.snapshot()).toEqual({ a: box.before.a, 'sub/b': box.before['sub/b'] })
})

test('has the exit codes of par2cmdline, and a failure changes nothing', () => {
  const box = protectedFolder('-c1')
  box.damage()
  box.write('junk.par2', 'junk')
  renameSync(box.path('set.par2'), box.path('junk.other.par2'))
  const before = box.snapshot()
  expect(box.par2('r', '-p', 'set.par2')).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('1 more recovery slice'),
  })
  expectFailure(box.par2('v', 'absent.par2'), 3, /there is no file absent.par2/)
  expectFailure(box.par2('c', 'new.par2', 'a', 'absent'), 3, /absent: there is no such file/)
  expectFailure(box.par2('c', '-s10', 'a'), 3, /-s must be a multiple of 4/)
  expectFailure(box.par2('c', '-r5', '-c5', 'a'), 3, /cannot be used with/)
  expectFailure(box.par2('v', 'junk.par2'), 4, /no intact packet/)
  expectFailure(box.par2('c', '-s100', '-c1', 'set.par2', 'a'), 6, /exists already/)
  expectFailure(box.runFaulty({ denied: ['a'] }, ['par2', 'r', 'set']), 6, /cannot read .*a: permission denied/)
  expect(box.par2('--help').stdout).toContain('differ from those of the other xcodec commands')
  expect(box.snapshot()).toEqual(before)
})

test('replaces nothing if the recovery data is wrong under a right checksum', () => {
  const box = protectedFolder('-c2')
  const [{ data }] = rewritten([{ data: box.read('set.vol0+2.par2') }], 'RecvSlic', (body) => body.fill(0, 4, 20))
  box.write('set.vol0+2.par2', data)
  box.damage()
  const before = box.snapshot()
  expectFailure(box.par2('r', '-p', 'set'), 5, /wrong MD5.*nothing was changed/)
  expect(box.snapshot()).toEqual(before)
})

test("recreates the empty file of ParPar's set, and finds a name that is in NFD on the disk", () => {
  const box = sandbox()
  const { par2, files } = vectors.sets.find(({ writer }) => writer.startsWith('ParPar'))
  for (const [name, text] of Object.entries(par2)) box.write(name, Buffer.from(text, 'base64'))
  box.write(files[0].name.normalize('NFD'), seededBytes(files[0].length, files[0].seed))
  const { repaired } = JSON.parse(box.run(['par2', 'r', '--json', 'set']).stdout)
  expect(repaired).toEqual([{ name: 'empty.txt' }, { name: 'sub/plain.txt' }])
  expect(box.read('empty.txt')).toHaveLength(0)
  expect(box.run(['par2', 'v', 'set']).status).toBe(0)
})

test('reads through a link, but never writes outside the base folder', () => {
  const box = protectedFolder()
  const outside = sandbox()
  rmSync(box.path('sub'), { recursive: true })
  symlinkSync(outside.folder, box.path('sub'))
  expectFailure(box.par2('r', 'set'), 6, /outside the base folder/)
  expect(outside.list()).toEqual([])
  outside.write('f', 'text')
  expectFailure(box.par2('c', 'x.par2', outside.path('f')), 3, /outside the base folder .*; choose another with -B/)
  expect(JSON.parse(box.par2('c', '--json', 'x.par2', 'sub/f').stdout).files).toEqual(['sub/f'])
  expect(box.par2('v', 'x.par2').status).toBe(0)
  expect(box.par2('c', '-r100', '-n1', 'one.par2', 'a').status).toBe(0)
  const volume = box.list().find((name) => name.startsWith('one.vol'))
  box.write('evil.par2', withName([{ data: box.read(volume) }], '../\x1b[2Jx')[0].data)
  expectFailure(box.par2('r', 'evil'), 4, /"\.\.\/\\u001b\[2Jx" is not inside the base folder/)
})

test('repairs a file that the set also has under the name of a link, and keeps the link', () => {
  const box = sandbox()
  const repair = 'xcodec par2 r -qq s && test -L link && seq 99 | cmp - link'
  const line = `seq 99 > f; ln -s f link; xcodec par2 c -r100 s f link; echo x > f; ${repair} && rm f && ${repair}`
  expect(box.shell(line)).toMatchObject({ status: 0, stderr: '' })
})

test('keeps .par2 files apart from the data, names what it leaves out, and keeps private files private', () => {
  const box = sandbox()
  const setUp = 'mkdir -p data/in safe; seq 900 > data/top; seq 99 > data/in/deep; : > data/empty; chmod 600 data/top'
  const created = box.shell(`${setUp}; xcodec par2 c --json -R -r100 -Bdata safe/s.par2 data`)
  expect(JSON.parse(created.stdout).files).toEqual(['in/deep', 'top'])
  expect(created.stderr).toBe('xcodec: data/empty is not protected: it is empty\n')
  expect(statSync(box.path('safe/s.par2')).mode & 0o777).toBe(0o600)
  const before = box.snapshot()
  expect(box.shell('rm data/top; xcodec par2 r -Bdata safe/s.par2').status).toBe(0)
  expect(box.snapshot()).toEqual(before)
})

test('repairs more read-only files than it may have open', () => {
  const box = sandbox()
  const setUp = 'for i in $(seq 150); do echo file $i > f$i; done; xcodec par2 c -s12 -r100 -n1 s f*; chmod 400 *.par2'
  expect(box.shell(`ulimit -n 80; ${setUp}; rm f*; xcodec par2 r -q s && cat f150`).stdout).toMatch(
    /150 files.\nfile 150\n$/,
  )
})

test('counts a bad sector as damage, except when creating', () => {
  const box = sandbox()
  box.write('f', seededBytes(40_000, 1))
  expectFailure(box.runFaulty({ badSectors: { f: [5000, 5001] } }, ['par2', 'c', 'f']), 6, /cannot read f/)
  box.run(['par2', 'c', '-s4096', '-c1', 'f'])
  expect(box.runFaulty({ badSectors: { f: [5000, 5001] } }, ['par2', 'r', 'f']).stdout).toContain('1 of 10 slices lost')
  expect(sha256(box.read('f'))).toBe(sha256(seededBytes(40_000, 1)))
})

test('whichever write fails, a repair changes nothing or succeeds', () => {
  const box = protectedFolder()
  const other = sandbox()
  box.damage()
  box.shell(`mv sub/b moved; rmdir sub; cp -a . ${other.path('start')}`)
  const broken = box.snapshot()
  const args = ['par2', 'r', 'set', 'moved']
  expect(box.runFaulty({ log: other.path('log') }, args).status).toBe(0)
  const repaired = box.snapshot()
  expect(repaired).toEqual({ ...box.before, 'a.1': broken.a })
  const operations = other.read('log').toString().split('\n')
  const firstWrite = operations.findIndex((line) => line.startsWith('writeSync'))
  for (const [failAt, line] of operations.entries()) {
    if (failAt !== firstWrite && !/^(fsync|link|rename|close)/.test(line)) continue
    box.shell(`rm -rf ./*; cp -a ${other.path('start')}/. .`)
    expect(box.runFaulty({ failAt }, args).status, line).toBe(6)
    expect(box.snapshot(), line).toEqual(broken)
    expect(box.list(), line).not.toContain('sub')
  }
})

test.for(['SIGINT', 'append'])('leaves nothing after %s during create', async (event) => {
  const box = sandbox()
  box.write('f', Buffer.alloc(20e6, 1))
  const child = spawn(process.execPath, [command, 'par2', 'c', '-t1', '-r30', 'f'], { cwd: box.folder })
  const exited = once(child, 'exit')
  await expect.poll(() => box.list().length, { interval: 5, timeout: 60_000 }).toBeGreaterThan(1)
  if (event === 'SIGINT') child.kill(event)
  else box.shell('echo >> f')
  expect(await exited).toEqual(event === 'SIGINT' ? [null, 'SIGINT'] : [6, null])
  expect(box.list()).toEqual(['f'])
})
