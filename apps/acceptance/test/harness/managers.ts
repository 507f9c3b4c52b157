import { join } from 'node:path'
import { run } from './project.ts'
import { PNPM } from './registry.ts'
import { tool } from './tools.ts'

const NODE = process.execPath

function manager(command, flags = [], settings = {}) {
  return { run: (folder, args, options) => run(folder, command, [...flags, ...args], options), ...settings }
}

/**
 * Each package manager. `run` takes a folder, arguments and the options of `run`. Yarn 4 makes no node_modules,
 * so it also has the commands that stand for `node` and `xcodec` in its projects.
 */
export const MANAGERS = {
  npm: manager('npm'),
  'npm 12': manager(tool('node'), [tool('npm')]),
  pnpm: manager(NODE, [PNPM]),
  Bun: manager(tool('bun')),
  'Yarn 1': manager(NODE, [tool('yarn-1'), '--cache-folder', join('node_modules', '.cache')]),
  'Yarn 4': manager(NODE, [tool('yarn-4')], {
    node: [NODE, tool('yarn-4'), 'node'],
    xcodec: [NODE, tool('yarn-4'), 'xcodec'],
  }),
}
