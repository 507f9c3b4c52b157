import { spawnSync } from 'node:child_process'
import { lstatSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { sha256 } from '#testing'

/** The built command. */
export const command = join(import.meta.dirname, '../bin/xcodec.js')

const faultyDisk = new URL('faulty-disk.js', import.meta.url).href

/** An empty folder for one test, with the command run inside it. */
export function sandbox() {
  const folder = mkdtempSync(join(tmpdir(), 'xcodec-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  const spawn = (program, args, input, variables) => {
    const env = { ...process.env, ...variables, XCODEC: command, NODE: process.execPath }
    const { status, stdout, stderr } = spawnSync(program, args, {
      cwd: folder,
      input,
      env,
      maxBuffer: 1 << 28,
      timeout: 60_000,
    })
    return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() }
  }
  return {
    folder,
    path: (name) => join(folder, name),
    read: (name) => readFileSync(join(folder, name)),
    write: (name, contents) => writeFileSync(join(folder, name), contents),
    /** The SHA-256 of every file, at any depth, by its path. */
    snapshot: () =>
      Object.fromEntries(
        readdirSync(folder, { recursive: true })
          .filter((name) => lstatSync(join(folder, name)).isFile())
          .sort()
          .map((name) => [name, sha256(readFileSync(join(folder, name)))]),
      ),
    list: (name = '.') => readdirSync(join(folder, name)).sort(),
    /** Runs `xcodec ...args` with `input` on standard input. */
    run: (args, input) => spawn(process.execPath, [command, ...args], input),
    /** Runs `xcodec ...args` on a file system with the `faults` that `faulty-disk.js` describes. */
    runFaulty: (faults, args) =>
      spawn(process.execPath, ['--import', faultyDisk, command, ...args], undefined, {
        FAULTS: JSON.stringify(faults),
      }),
    /** Runs a line of bash in which `xcodec` is the command. */
    shell: (line) => spawn('bash', ['-c', `set -o pipefail; xcodec() { "$NODE" "$XCODEC" "$@"; }; ${line}`]),
  }
}

/** Expects an exit code, and one line on standard error that matches. */
export function expectFailure(result, status, message) {
  expect(result.stderr).toMatch(/^xcodec: [^\n]+\n$/)
  expect(result.stderr).toMatch(message)
  expect(result.status).toBe(status)
}
