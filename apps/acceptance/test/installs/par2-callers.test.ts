// Debian's bup and duplicity, with the installed `xcodec par2` in the place of `par2`.
import { spawnSync } from 'node:child_process'
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { seededBytes, sha256 } from '../../../../tools/testing.ts'
import { ROOT } from '../harness/packages.ts'
import { run, temporaryFolder, writeFiles } from '../harness/project.ts'

const project = temporaryFolder()
const original = seededBytes(3_000_000, 1)

function lacks(program) {
  if (spawnSync(program, ['--version']).status === 0) return false
  if (process.env.XCODEC_REQUIRE_PAR2) throw new Error(`${program} is not on PATH.`)
  process.stderr.write(`Skipped the test with ${program}, which is not on PATH.\n`)
  return true
}

beforeAll(async () => {
  await run(ROOT, process.execPath, ['--import=tsx', 'tools/tarballs.ts', project])
  const shim = `#!/bin/sh\nexec "${project}/node_modules/.bin/xcodec" par2 "$@"\n`
  writeFiles(project, { 'package.json': '{}', 'bin/par2': shim, 'source/data': original })
  chmodSync(join(project, 'bin/par2'), 0o755)
  await run(project, 'npm', ['install', './x-cli.tgz'])
})

function runWithOurs(program, args, options) {
  const env = { HOME: project, BUP_DIR: join(project, 'bup') }
  return run(project, program, args, { onPath: [join(project, 'bin')], env, ...options })
}

/** Damages the file in `folder` that matches, after asserting that we wrote its recovery files. */
function damageProtected(folder, pattern) {
  const names = readdirSync(join(project, folder))
  const recovery = names.filter((name) => name.endsWith('.par2'))
  expect(recovery.length).toBeGreaterThan(1)
  for (const name of recovery) expect(readFileSync(join(project, folder, name)).includes('xcodec')).toBe(true)
  const path = join(
    project,
    folder,
    names.find((name) => pattern.test(name)),
  )
  chmodSync(path, 0o644)
  writeFileSync(path, readFileSync(path).fill(0, 1_000_000, 1_050_000))
}

test.skipIf(lacks('bup'))('bup creates recovery files, repairs a pack and restores from it', async () => {
  const bup = (args, options) => runWithOurs('bup', args.split(' '), options)
  for (const args of ['init', 'index source', 'save --strip -n nightly source', 'fsck -g', 'fsck']) await bup(args)
  damageProtected('bup/objects/pack', /\.pack$/)
  await expect(bup('fsck')).rejects.toThrow(/ended with [1-9]/)
  // bup exits with an error after a repair too, to say that there was damage.
  await bup('fsck -r').catch(() => {})
  await bup('fsck')
  await bup('restore -C from-bup nightly/latest/data')
  expect(sha256(readFileSync(join(project, 'from-bup/data')))).toBe(sha256(original))
})

test.skipIf(lacks('duplicity'))('duplicity creates recovery files, and restores from a damaged volume', async () => {
  const url = `par2+file://${project}/duplicity`
  await runWithOurs('duplicity', ['full', '--no-encryption', 'source', url])
  damageProtected('duplicity', /difftar\.gz$/)
  await runWithOurs('duplicity', ['restore', '--no-encryption', url, 'from-duplicity'])
  expect(sha256(readFileSync(join(project, 'from-duplicity/data')))).toBe(sha256(original))
})
