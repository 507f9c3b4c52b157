// Both ways against par2cmdline, run as a black box.
import { spawnSync } from 'node:child_process'
import { mkdirSync, rmSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { packetsOf } from '../../par2/test/packets.ts'
import { sandbox } from './run.ts'

function lacksPar2() {
  if (spawnSync('par2', ['-V']).status === 0) return false
  if (process.env.XCODEC_REQUIRE_PAR2) throw new Error('Cannot compare with par2cmdline: par2 is not on PATH.')
  process.stderr.write('Skipped the comparison with par2cmdline: par2 is not on PATH.\n')
  return true
}

const FILES = { 'top.bin': 50_001, 'data/résumé.txt': 3000, 'data/深い/日本語.bin': 20_000 }

function folder() {
  const box = sandbox()
  mkdirSync(box.path('data/深い'), { recursive: true })
  for (const [name, size] of Object.entries(FILES)) box.write(name, seededBytes(size, size))
  return box
}

/** Runs a create command, and returns the packets of each file but for the creator's name. Removes the files. */
function packetsFrom(box, line) {
  expect(box.shell(line).status).toBe(0)
  const names = box.list().filter((name) => name.endsWith('.par2'))
  const packets = names.map((name) => packetsOf(box.read(name)).filter(({ type }) => type !== 'Creator'))
  for (const name of names) rmSync(box.path(name))
  return names.map((name, i) => [name, sha256(...packets[i].map(({ whole }) => whole))])
}

describe.skipIf(lacksPar2())('par2cmdline', () => {
  test.for(['', '-b77 -r33 -u', '-s400 -c30 -n3 -f7', '-s8000 -c30 -l', '-s1000 -rk50'])(
    'writes the same packets with "%s"',
    (flags) => {
      const box = folder()
      const args = `c -t1 ${flags} -R set.par2 top.bin data`
      expect(packetsFrom(box, `xcodec par2 ${args}`)).toEqual(packetsFrom(box, `par2 ${args}`))
    },
  )

  test('writes the same packets as three threads in several passes', () => {
    const box = sandbox()
    box.write('big', seededBytes(6_000_000, 1))
    const ours = packetsFrom(box, 'xcodec par2 c -t3 -m8 -b200 -c200 big')
    expect(ours).toEqual(packetsFrom(box, 'par2 c -t1 -b200 -c200 big'))
  })

  test.for([
    ['xcodec par2', 'par2'],
    ['par2', 'xcodec par2'],
  ])('%s creates, and %s repairs shifted, missing and renamed files', ([writer, reader]) => {
    const box = folder()
    const before = box.snapshot()
    expect(box.shell(`${writer} create -t1 -s1000 -c5 -R set.par2 top.bin data`).status).toBe(0)
    const top = box.read('top.bin')
    box.write('top.bin', Buffer.concat([top.subarray(0, 1500), Buffer.from('new'), top.subarray(1500)]))
    box.shell('rm data/résumé.txt; mv data/深い/日本語.bin moved')
    expect(box.shell(`${reader} verify -t1 set.par2 moved`).status).toBe(1)
    expect(box.shell(`${reader} repair -t1 -p set.par2 moved`).status).toBe(0)
    expect(box.snapshot()).toEqual(before)
  })
})
