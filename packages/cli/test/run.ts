import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { expect } from 'vitest'
import { temporaryFolder } from '../../files/test/folder.ts'

/** The built command. */
export const command = join(import.meta.dirname, '../bin/xcodec.js')

const faultyDisk = new URL('faulty-disk.js', import.meta.url).href

/** An empty folder for one test, with the command run inside it. */
export function sandbox() {
  const box = temporaryFolder()
  const spawn = (program, args, input, variables) => {
    const env = { ...process.env, ...variables, XCODEC: command, NODE: process.execPath }
    const { status, stdout, stderr } = spawnSync(program, args, {
      cwd: box.folder,
      input,
      env,
      maxBuffer: 1 << 28,
      timeout: 60_000,
    })
    return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() }
  }
  return {
    ...box,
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
