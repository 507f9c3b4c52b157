import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { build } from 'vite'
import { tool } from './tools.ts'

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
