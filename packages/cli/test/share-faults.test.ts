// Makes each file operation of a command fail in turn.
import { cpSync, renameSync, rmSync } from 'node:fs'
import { expect, test } from 'vitest'
import { sha256 } from '#testing'
import { backups, FORMATS, file, otherFile } from './backups.ts'
import { sandbox } from './run.ts'

const small = { k: 2, n: 3, bytes: file.subarray(0, 5000) }
const newer = otherFile.subarray(0, 5000)

/** The operations that get data onto the disk. Another may fail without harm: a read is tried again, or a spare is used. */
const MUST_SUCCEED = /^((write|writeSync|fsync|closeSync|openSync|renameSync) .*\.tmp|fsyncSync|linkSync)/

const SCENES = {
  'split -f over an older set': {
    args: ['split', '-f', '-k2', '-m3', 'f'],
    prepare(box) {
      box.place('f', small)
      box.write('f', newer)
      return () => sha256(FORMATS.xcodec.join(box.list().slice(-3).map(box.read)).data ?? file) === sha256(newer)
    },
  },
  'join -f over a file': {
    args: ['join', '-f', '-o', 'out', 'f.*.fec'],
    prepare(box) {
      box.place('f', small)
      box.write('out', 'old')
      return () => sha256(box.read('out')) === sha256(small.bytes)
    },
  },
  'repair -f with the only copy of a share under the wrong name': {
    args: ['repair', '-f', 'f.0_3.fec', 'f.2_3.fec'],
    prepare(box) {
      const { names, hashes } = box.place('f', small)
      renameSync(box.path(names[1]), box.path(names[0]))
      return () => names.every((name) => box.snapshot()[name] === hashes[name])
    },
  },
}

test.each(Object.keys(SCENES))(
  '%s harms no file, and exits with 0 only if it is done',
  { timeout: 600_000 },
  (title) => {
    const { args, prepare } = SCENES[title]
    const [box, saved] = [backups(), sandbox()]
    const isDone = prepare(box)
    const before = box.snapshot()
    cpSync(box.folder, saved.folder, { recursive: true })
    expect([box.runFaulty({ log: saved.path('log') }, args).status, isDone()]).toEqual([0, true])
    const operations = saved.read('log').toString().split('\n')
    rmSync(saved.path('log'))
    expect(operations.filter((operation) => MUST_SUCCEED.test(operation)).length).toBeGreaterThan(5)

    for (const [failAt, operation] of operations.entries()) {
      for (const name of box.list()) rmSync(box.path(name))
      cpSync(saved.folder, box.folder, { recursive: true })
      const { status, stderr } = box.runFaulty({ failAt }, args)
      const context = `${failAt}: ${operation}: ${stderr}`
      if (status === 0) {
        expect([isDone(), MUST_SUCCEED.test(operation)], context).toEqual([true, false])
        continue
      }
      expect([status, stderr], context).toEqual([1, expect.stringMatching(/^(xcodec: .*\n)+$/)])
      // A repair keeps the shares that it has finished, so there the old bytes may have moved to their right name.
      if (args[0] === 'repair')
        expect(Object.values(box.snapshot()), context).toEqual(expect.arrayContaining(Object.values(before)))
      else expect(box.snapshot(), context).toEqual(before)
    }
  },
)
