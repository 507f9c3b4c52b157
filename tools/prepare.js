// npm runs this in its own clone for `npm install git+...`, and then packs `dist`. The root manifest's `file:`
// dependencies make npm link each `dist/NAME` into the user's project as `@x/NAME`.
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

if (basename(process.env.npm_execpath ?? '').startsWith('npm')) {
  build()
  rmSync('dist', { recursive: true, force: true })
  for (const name of readdirSync('packages')) copyPackage(name)
}
