import { join } from 'node:path'
import { inject } from 'vitest'

const PATHS = {
  bun: 'bun/bin/bun.exe',
  deno: 'deno/deno',
  node: 'node/bin/node',
  npm: 'npm/bin/npm-cli.js',
  'typescript-5.0': 'typescript-5.0/bin/tsc',
  'typescript-5.6': 'typescript-5.6/bin/tsc',
  webpack: 'webpack/lib/index.js',
  'yarn-1': 'yarn-1/bin/yarn.js',
  'yarn-4': 'yarn-4/bin/yarn.js',
}

/** The main file of one of the programs that `install-tools.ts` installs. */
export const tool = (name) => join(inject('tools'), PATHS[name])
