import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { blocksOf, root } from './markdown.ts'

// A `console` block holds commands after `$ `, each followed by all that it prints. A page's blocks share one folder.
const pages = new Map()
for (const { place, code } of blocksOf('console')) {
  const [page] = place.split(':')
  pages.set(page, (pages.get(page) ?? '') + code)
}

test.for([...pages])('%s', { timeout: 120_000 }, ([, transcript]) => {
  const cwd = mkdtempSync(join(tmpdir(), 'xcodec-'))
  onTestFinished(() => rmSync(cwd, { recursive: true }))
  const env = { ...process.env, NODE: process.execPath, XCODEC: join(root, 'packages/cli/bin/xcodec.js') }
  const commands = [...transcript.matchAll(/^\$ (.*)$/gm)].map(([, command]) => command)
  const replayed = commands.map((command) => {
    const script = `xcodec() { "$NODE" "$XCODEC" "$@"; }; exec 2>&1; ${command}`
    return `$ ${command}\n${spawnSync('bash', ['-c', script], { cwd, env, encoding: 'utf8' }).stdout}`
  })
  expect(replayed.join('')).toBe(transcript)
})
