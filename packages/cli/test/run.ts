import { spawnSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished } from 'vitest'

/** The built command. */
export const command = join(import.meta.dirname, '../bin/xcodec.js')

/** An empty folder for one test, with the command run inside it. */
export function sandbox() {
  const folder = mkdtempSync(join(tmpdir(), 'xcodec-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  const spawn = (program, args, input) => {
    const env = { ...process.env, XCODEC: command, NODE: process.execPath }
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
    list: (name = '.') => readdirSync(join(folder, name)).sort(),
    /** Runs `xcodec ...args` with `input` on standard input. */
    run: (args, input) => spawn(process.execPath, [command, ...args], input),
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
