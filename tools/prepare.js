// npm runs this in its own clone for `npm install git+...`, and then packs `dist`. The root manifest's `file:`
// dependencies make npm link each `dist/NAME` into the user's project as `@x/NAME`.
// No other package manager can do that, so each is stopped with a message. pnpm runs this file as `prepack`. Bun and
// Yarn 1 run no script, but stop at a dependency that is missing and print its path: see `writeNotice`.
// Plain JavaScript with no dependency, because pnpm runs it too, perhaps with nothing else installed.
import { execSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname } from 'node:path'

/** @type {(file: string, text: string) => void} */
function write(file, text) {
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(file, text)
}

/** @type {() => void} */
function build() {
  if (process.env.npm_config_global && !existsSync('node_modules')) {
    throw new Error(
      'npm cannot build a git dependency with --global. Install xcodec in a project and run `npx xcodec`.',
    )
  }
  // The pages' and the tests' own dependencies are not needed, and running a script would install them.
  const env = { ...process.env, npm_config_verify_deps_before_run: 'false', TURBO_TELEMETRY_DISABLED: '1' }
  const filter = '--filter xcodec --filter "./packages/*"'
  execSync(`pnpm install --frozen-lockfile --prod=false --config.confirm-modules-purge=false ${filter}`, {
    env,
    stdio: 'inherit',
  })
  execSync('pnpm build --output-logs=errors-only', { env, stdio: 'inherit' })
}

/**
 * Makes `xcodec/NAME` another name for `@x/NAME`.
 * @type {(name: string) => void}
 */
function writeAlias(name) {
  for (const type of ['js', 'd.ts', 'd.cts']) write(`dist/aliases/${name}.${type}`, `export * from '@x/${name}'\n`)
  write(`dist/aliases/${name}.cjs`, `module.exports = require('@x/${name}')\n`)
}

/** @type {(name: string) => void} */
function copyPackage(name) {
  // What it depends on is among the root's dependencies, and npm cannot read a `workspace:` range.
  const { dependencies, devDependencies, scripts, ...manifest } = JSON.parse(
    readFileSync(`packages/${name}/package.json`, 'utf8'),
  )
  if (manifest.private) return
  write(`dist/${name}/package.json`, JSON.stringify(manifest, null, 2))
  for (const path of manifest.files) cpSync(`packages/${name}/${path}`, `dist/${name}/${path}`, { recursive: true })
  for (const subpath of Object.keys(manifest.exports ?? {})) {
    if (subpath !== './package.json') writeAlias(name + subpath.slice(1))
  }
}

/**
 * Supplies the dependency whose path tells users of Bun and Yarn what to do instead. It holds no code.
 * @type {() => void}
 */
function writeNotice() {
  const name = 'xcodec-git-install'
  const folder = JSON.parse(readFileSync('package.json', 'utf8')).dependencies[name].slice('file:'.length)
  write(`${folder}/package.json`, JSON.stringify({ name, version: '0.0.0', private: true }))
}

const isNpm = basename(process.env.npm_execpath ?? '').startsWith('npm')
const isPacking = process.env.npm_lifecycle_event === 'prepack'

if (isPacking && !isNpm) {
  console.error(`Only npm can install xcodec from git, or pack it as a whole.
With any package manager, run \`npx -y pnpm@10 tarballs\` in a clone of xcodec,
and install the packages that you need from its tarballs folder.`)
  process.exitCode = 1
} else if (isNpm && !isPacking) {
  build()
  rmSync('dist', { recursive: true, force: true })
  for (const name of readdirSync('packages')) copyPackage(name)
  writeNotice()
}
