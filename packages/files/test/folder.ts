import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import * as xcodec from '@x/fec'
import * as zfec from '@x/fec/zfec'
import { onTestFinished } from 'vitest'
import { seededBytes, sha256 } from '#testing'

export const FORMATS = { xcodec, zfec }
export const file = seededBytes(300_000, 1)
export const otherFile = seededBytes(300_000, 2)

/** The regular files under `folder`, without following links. */
function filesUnder(folder, inner = '') {
  return readdirSync(join(folder, inner)).flatMap((name) => {
    const stats = lstatSync(join(folder, inner, name))
    return stats.isDirectory() ? filesUnder(folder, join(inner, name)) : stats.isFile() ? join(inner, name) : []
  })
}

/** An empty folder for one test, in which files and sets of shares can be laid out and damaged. */
export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'xcodec-')))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  const path = (name) => join(folder, name)
  const read = (name) => readFileSync(path(name))
  const write = (name, contents) => writeFileSync(path(name), contents)
  const list = (name = '.') => readdirSync(path(name)).sort()
  return {
    folder,
    path,
    read,
    write,
    list,
    makeFolders: (...names) => names.map((name) => mkdirSync(path(name), { recursive: true })),
    /** Deletes all that is in a folder. */
    empty: (name = '.') => list(name).map((inner) => rmSync(join(path(name), inner), { recursive: true })),
    /** The SHA-256 of every file, at any depth, by its path. */
    snapshot: () =>
      Object.fromEntries(
        filesUnder(folder)
          .sort()
          .map((name) => [name, sha256(read(name))]),
      ),
    /**
     * Writes shares named `stem.I_N.fec`, all or `only` those, and returns all of them with their names. They are dealt
     * round `folders`.
     */
    place(stem, { format = 'xcodec', k = 3, n = 5, bytes = file, only, folders = ['.'], ...options } = {}) {
      const shares = FORMATS[format].split(bytes, { dataShards: k, parityShards: n - k, ...options })
      const numberOf = (i) => String(i).padStart(String(n).length, '0')
      const names = shares.map((_, i) => join(folders[i % folders.length], `${stem}.${numberOf(i)}_${n}.fec`))
      for (const name of names) mkdirSync(path(dirname(name)), { recursive: true })
      for (const i of only ?? shares.keys()) write(names[i], shares[i])
      return { shares, names, hashes: Object.fromEntries(names.map((name, i) => [name, sha256(shares[i])])) }
    },
    /** Replaces `count` bytes of a file at `at` by `inserted`. */
    splice(name, at, count, inserted = []) {
      const old = read(name)
      write(name, Buffer.concat([old.subarray(0, at), Buffer.from(inserted), old.subarray(at + count)]))
    },
    flip: (name, at) =>
      write(
        name,
        read(name).map((byte, i) => byte ^ +(i === at)),
      ),
  }
}

/** A temporary folder that is also the current one. */
export function workingFolder() {
  const [box, before] = [temporaryFolder(), process.cwd()]
  process.chdir(box.folder)
  onTestFinished(() => process.chdir(before))
  return box
}
