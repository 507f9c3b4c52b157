// Runs the commands that split and join files, ours and others', on one file in a memory-backed folder.
import { spawnSync } from 'node:child_process'
import { appendFileSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { seededRandom } from '../harness/random.ts'

const PEERS = join(import.meta.dirname, '../peers')

/** Our command, made to report its peak memory. */
export const XCODEC = [
  process.execPath,
  '-r',
  join(PEERS, 'peak-memory.cjs'),
  join(import.meta.dirname, '../../../../packages/cli/bin/xcodec.js'),
]
/** Debian's zfec: add `zfec` or `zunfec`. */
export const ZFEC = ['/usr/bin/python3', join(PEERS, 'zfec_command.py')]

/** What one run of a command took. */
export interface Run {
  seconds: number
  /** Peak memory, which only our command reports. */
  megabytes: number
}

/** A temporary folder with one file, called `file`. */
export interface Folder {
  /** Empties the folder, and writes the file anew. */
  fill(megabytes: number): void
  /** The names of the share files, sorted. */
  shares(): string[]
  remove(names: string[]): void
  /** Runs a command in the folder, without the benchmark's allocator setting. Throws if it fails. */
  run(command: string[]): Run
  /** Whether the file called `name` has the same bytes as `file`. */
  isCopy(name: string): boolean
}

/** Calls `work` with a folder in /dev/shm, or in the temporary folder where there is none, and then removes it. */
export async function withFolder(work: (folder: Folder) => Promise<void>): Promise<void> {
  const cwd = mkdtempSync(join(existsSync('/dev/shm') ? '/dev/shm' : tmpdir(), 'xcodec-bench-'))
  const env = { ...process.env, GLIBC_TUNABLES: undefined }

  function remove(names: string[]): void {
    for (const name of names) rmSync(join(cwd, name), { force: true })
  }

  function fill(megabytes: number): void {
    remove(readdirSync(cwd))
    const piece = seededRandom(1).bytes(1e6)
    for (let i = 0; i < megabytes; i++) appendFileSync(join(cwd, 'file'), piece.fill(i, 0, 1))
  }

  function run([program, ...args]: string[]): Run {
    const start = performance.now()
    const { status, stderr } = spawnSync(program, args, { cwd, env, encoding: 'utf8' })
    const seconds = (performance.now() - start) / 1000
    if (status !== 0) throw new Error(`${args.join(' ')} failed: ${stderr}`)
    return { seconds, megabytes: (Number(stderr.trim().split('\n').at(-1)) * 1024) / 1e6 }
  }

  const shares = (): string[] =>
    readdirSync(cwd)
      .filter((name) => name.endsWith('.fec'))
      .sort()
  const isCopy = (name: string): boolean => spawnSync('cmp', ['file', name], { cwd }).status === 0
  try {
    await work({ fill, shares, remove, run, isCopy })
  } finally {
    rmSync(cwd, { recursive: true })
  }
}
