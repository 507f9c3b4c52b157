// Installs the runtimes, compilers and package managers that users have, once for all the install tests.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const dependencies = {
  bun: '1.5.0',
  deno: '2.9.6',
  node: '26.10.0',
  npm: '12.2.3',
  'typescript-5.0': 'npm:typescript@5.0.4',
  'typescript-5.6': 'npm:typescript@5.6.3',
  webpack: '5.114.1',
  'yarn-1': 'npm:yarn@1.22.22',
  'yarn-4': 'npm:@yarnpkg/cli-dist@4.18.1',
}

export default function setup({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'xcodec-tools-'))
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies }))

  execFileSync('npm', ['install', '--no-audit', '--no-fund', '--loglevel=error'], { cwd: folder })
  provide('tools', join(folder, 'node_modules'))
  return () => rmSync(folder, { recursive: true })
}
