import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { build } from 'vite'
import { run, writeFiles } from './project.ts'
import { tool } from './tools.ts'
import { checkerScript, expectPassed } from './vectors.ts'

async function webpack(project, entry) {
  const compile = promisify(createRequire(import.meta.url)(tool('webpack')))
  const output = { path: join(project, 'webpack'), filename: 'main.js' }
  const stats = await compile({ mode: 'production', context: project, entry: `./${entry}`, output })
  if (stats.hasErrors()) throw new Error(stats.toString())
  return readFileSync(join(output.path, output.filename), 'utf8')
}

async function Vite(project, entry) {
  const settings = { write: false, minify: true, rollupOptions: { input: join(project, entry) } }
  const { output } = await build({ root: project, configFile: false, logLevel: 'error', build: settings })
  return output[0].code
}

/** Each gives the code of a minified production bundle of the file `entry` in `project`. */
export const BUNDLERS = { webpack, Vite }

/** Asserts that `libraries`, by default all, pass their vectors on `engine` in a bundle that `bundler` makes. */
export async function expectVectorsBundled(project, engine, bundler, libraries = undefined) {
  writeFiles(project, { 'entry.mjs': await checkerScript({ libraries, plain: engine === 'plain' }) })
  const input = await BUNDLERS[bundler](project, 'entry.mjs')
  expectPassed(await run(project, process.execPath, ['--input-type=module'], { input }), engine, libraries)
}
