import { mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import * as xcodec from '@x/fec'
import * as zfec from '@x/fec/zfec'
import { expect } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { sandbox } from './run.ts'

export const FORMATS = { xcodec, zfec }
export const file = seededBytes(300_000, 1)
export const otherFile = seededBytes(300_000, 2)

/** A sandbox in which sets of shares can be laid out and damaged without running the command. */
export function backups() {
  const box = sandbox()
  return {
    ...box,
    /** Writes shares named `stem.I_N.fec`, all or `only` those, and returns all of them with their names. */
    place(stem, { format = 'xcodec', k = 3, n = 5, bytes = file, only, ...options } = {}) {
      const shares = FORMATS[format].split(bytes, { dataShards: k, parityShards: n - k, ...options })
      const names = shares.map((_, i) => `${stem}.${String(i).padStart(String(n).length, '0')}_${n}.fec`)
      mkdirSync(box.path(dirname(stem)), { recursive: true })
      for (const i of only ?? shares.keys()) box.write(names[i], shares[i])
      return { shares, names, hashes: Object.fromEntries(names.map((name, i) => [name, sha256(shares[i])])) }
    },
    /** Replaces `count` bytes of a file at `at` by `inserted`. */
    splice(name, at, count, inserted = []) {
      const old = box.read(name)
      box.write(name, Buffer.concat([old.subarray(0, at), Buffer.from(inserted), old.subarray(at + count)]))
    },
    flip: (name, at) =>
      box.write(
        name,
        box.read(name).map((byte, i) => byte ^ +(i === at)),
      ),
    expectJoin(args, expected = file) {
      const result = box.run(['join', '-o', '-', ...args])
      expect([result.status, sha256(result.bytes)], result.stderr).toEqual([0, sha256(expected)])
      return result
    },
  }
}
