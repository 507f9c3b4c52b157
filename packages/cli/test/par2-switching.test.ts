// The flags and habits of scripts that were written for par2cmdline, and the commands that keep a folder protected.
import { utimesSync } from 'node:fs'
import { expect, test } from 'vitest'
import { seededBytes } from '#testing'
import { expectFailure, sandbox } from './run.ts'

const NAMES = ['it’s.txt', 'two words', '@at']

function folder() {
  const box = sandbox()
  for (const [i, name] of NAMES.entries()) box.write(name, seededBytes(1000, i + 1))
  return { ...box, par2: (...args) => box.run(['par2', ...args]) }
}

const text = `${NAMES.join('\r\n')}\r\n`
const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le')

test.for(
  Object.entries({
    'UTF-8 with no last newline': NAMES.join('\n'),
    'UTF-8 with a byte-order mark and blank lines': `\ufeff${text}\r\n  \r\n`,
    'the line endings of the old Mac OS': NAMES.join('\r'),
    'UTF-16': utf16,
    'big-endian UTF-16': Buffer.from(utf16).swap16(),
    'Windows-1252': Buffer.from(text.replace('’', '\x92'), 'latin1'),
    'quotes and spaces': NAMES.map((name) => `"${name}" \n`).join(''),
  }),
)('a list of files may be in %s', ([, list]) => {
  const box = folder()
  box.write('list', list)
  expect(JSON.parse(box.par2('c', '--json', '-c1', 'one', '@list').stdout).files).toEqual(NAMES)
  expect(JSON.parse(box.run(['par2', 'c', '--json', '-c1', '-a', 'two', '@'], list).stdout).files).toEqual(NAMES)
})

test('a name that begins with @ is a list only if there is no such file, and an empty list protects nothing', () => {
  const box = folder()
  box.write('at', 'two words')
  box.write('empty', '')
  expect(JSON.parse(box.par2('c', '--json', 'set', '@at').stdout).files).toEqual(['@at'])
  expectFailure(box.par2('c', 'new', '@absent'), 3, /cannot read absent: no such file/)
  expectFailure(box.par2('c', 'at', '@empty'), 3, /name the files/)
  expectFailure(box.par2('c', '@empty'), 3, /name the .par2 file/)
})

test('takes -a, -L, -O, -r above 100 and a large -n', () => {
  const box = folder()
  expect(box.par2('c', '-a', '@at').status).toBe(0)
  expect(box.par2('v', '-a', '@at.par2').status).toBe(0)
  const outside = sandbox()
  outside.write('far', seededBytes(400, 9))
  box.shell(`mkdir d; ln -s ${outside.folder} d/link`)
  const created = JSON.parse(
    box.par2('c', '--json', '-R', '-L', '-s100', '-r300', '-n42', 'set', 'd', 'two words').stdout,
  )
  expect(created).toMatchObject({ files: ['d/link/far', 'two words'], recoverySlices: 42, created: { length: 43 } })
  box.shell('mv "two words" moved')
  expect(box.par2('r', '-O', '-a', 'set', 'moved')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Renamed moved'),
  })
  box.shell('rm "two words"')
  expect(box.par2('r', '-O', 'set').status).toBe(1)
})

test('extra files that cannot be opened are warnings', () => {
  const box = folder()
  const line = `xcodec par2 c -qq -r100 f.par2 @at && rm @at && ln -s nowhere link && : > $'caf\\xe9' && xcodec par2 r -q f.par2 ./@at 'x*' link caf*`
  const { status, stderr } = box.shell(line)
  expect([status, stderr.match(/so it is not searched/g).length]).toEqual([0, 4])
  expect(box.list()).toContain('@at')
})

test('a PAR1 file is named as one', () => {
  const box = folder()
  box.write('old.par', Buffer.concat([Buffer.from('PAR'), Buffer.alloc(93)]))
  expectFailure(box.par2('v', 'old.par'), 4, /PAR1 is not supported/)
})

test('a bad sector among zeros is damage, and its repair does not purge too early', () => {
  const box = sandbox()
  box.write('f', new Uint8Array(40_000).fill(1, 0, 9).fill(2, 39_000))
  box.run(['par2', 'c', '-s4096', '-c9', 'f'])
  const faults = { badSectors: { f: [9000, 9001] } }
  expect(box.runFaulty(faults, ['par2', 'v', '-p', 'f']).status).toBe(1)
  expect(box.runFaulty(faults, ['par2', 'r', '-p', 'f']).stdout).toContain('Repaired 1 file.')
})

test('verify warns of lost volumes, --strict fails, and update has an exit code for each refusal', () => {
  const box = folder()
  expect(box.shell('xcodec par2 c -s100 -r20 -R set . && rm set.vol*').status).toBe(0)
  expect(box.par2('v', 'set')).toMatchObject({ status: 0, stderr: expect.stringContaining('no recovery slices') })
  expect(box.par2('v', '--strict', 'set').status).toBe(1)
  expect(box.par2('update', '-r40', '-R', 'set', '.').status).toBe(0)
  expect(box.par2('v', '--strict', 'set', '.')).toMatchObject({ status: 0, stderr: '' })

  box.flip('@at', 1)
  utimesSync(box.path('@at'), 1e9, 1e9)
  expect(box.par2('update', '-f', '-R', 'set', '.')).toMatchObject({ status: 1, stdout: 'rotted   @at\n' })
  expect(box.shell('xcodec par2 r set && rm @at.1 "two words"').status).toBe(0)
  expect(box.par2('update', '-q', '-R', 'set', '.')).toMatchObject({ status: 1, stdout: 'deleted  two words\n' })
  expect(JSON.parse(box.par2('update', '--json', '-f', '-R', 'set', '.').stdout)).toMatchObject({
    ok: true,
    recoverySlices: 8,
  })
})

test.for([
  ['SIGINT', 130],
  ['SIGHUP', 129],
])('on Windows, %s exits with %i, which is no code of par2cmdline, and leaves nothing', ([signal, status]) => {
  const box = sandbox()
  box.write('f', Buffer.alloc(20e6, 1))
  expect(box.runFaulty({ platform: 'win32', signal }, ['par2', 'c', '-t1', 'f']).status).toBe(status)
  expect(box.list()).toEqual(['f'])
})
