import { execFile } from 'node:child_process'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll } from 'vitest'

/** As in a user's shell: without the checkout's commands and modules, or the settings that a script inherits. */
function userEnvironment(commandFolders) {
  const inherited = /^(npm_(?!config_(registry|cache|userconfig)$)|pnpm_|NODE_PATH$|NODE_ENV$|INIT_CWD$|TURBO_|GIT_)/
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)))
  const folders = process.env.PATH.split(':').filter((folder) => !folder.includes('node_modules'))
  return {
    ...env,
    PATH: [...commandFolders, ...folders].join(':'),
    TURBO_TELEMETRY_DISABLED: '1',
    DENO_NO_UPDATE_CHECK: '1',
    DO_NOT_TRACK: '1',
    YARN_ENABLE_TELEMETRY: '0',
  }
}

/**
 * Runs a command in `folder` and gives its output, with its errors too if `withErrors`.
 * Throws all that it printed unless it exits with `status`. The folders of `onPath` come first on its `PATH`.
 */
export function run(folder, command, args, { status = 0, input = '', env = {}, withErrors = false, onPath = [] } = {}) {
  return new Promise((resolve, reject) => {
    const options = { cwd: folder, env: { ...userEnvironment(onPath), ...env }, maxBuffer: 2 ** 26 }
    const child = execFile(command, args, options, (error, stdout, stderr) => {
      const ended = error ? (error.code ?? error.signal) : 0
      if (ended === status) resolve(withErrors ? stdout + stderr : stdout)
      else reject(new Error(`${command} ${args.join(' ')} ended with ${ended} in ${folder}:\n${stdout}\n${stderr}`))
    })
    // A command may end before it reads its input; its status tells the rest.
    child.stdin.on('error', () => {}).end(input)
  })
}

/** A folder outside the checkout, removed after the suite that calls this. */
export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'xcodec-')))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** Writes each of `files`, a path and its contents, under `folder`. */
export function writeFiles(folder, files) {
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), contents)
  }
}
