import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { readManifest } from '../../../../tools/manifest.ts'
import { MANAGERS } from '../harness/managers.ts'
import { ENTRIES, LIBRARIES, PACKAGES, ROOT } from '../harness/packages.ts'
import { temporaryFolder, writeFiles } from '../harness/project.ts'
import { PNPM, serveScope } from '../harness/registry.ts'
import { snapshot } from '../harness/snapshot.ts'
import { expectFileRestored, expectSameModules, expectTypeScript, expectVectors } from '../harness/uses.ts'

const aliasOf = (entry) => entry.replace('@x/', 'xcodec/')
const repository = temporaryFolder()
const url = `git+${pathToFileURL(repository)}`
// Every install builds the packages. With one cache, only the first takes minutes.
const env = { TURBO_CACHE_DIR: process.env.TURBO_CACHE_DIR ?? temporaryFolder() }
const failures = temporaryFolder()
// pnpm prepares a git dependency by running `pnpm`, which its users have on their PATH.
const pnpmFolder = temporaryFolder()
writeFileSync(join(pnpmFolder, 'pnpm'), `#!/bin/sh\nexec "${process.execPath}" "${PNPM}" "$@"\n`, { mode: 0o755 })
const registry = await serveScope([])

beforeAll(async () => {
  // npm also installs inside its clone of the repository, so that needs the setting too.
  await snapshot(repository, { '.npmrc': registry.npmrc })
})
afterAll(() => registry.close())

test('the root asks for the same outside dependencies as the packages', () => {
  const wanted = PACKAGES.flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
  const outside = Object.entries(readManifest(ROOT).dependencies).filter(([, range]) => !range.startsWith('file:'))
  expect(Object.fromEntries(outside)).toEqual(Object.fromEntries(wanted.filter(([name]) => !name.startsWith('@x/'))))
})

const [project, npm12Project] = [temporaryFolder(), temporaryFolder()]

beforeAll(() => {
  writeFiles(project, { 'package.json': '{}', '.npmrc': registry.npmrc })
  writeFiles(npm12Project, { 'package.json': '{}', '.npmrc': registry.npmrc })
})

describe.each([
  ['npm', ['install', '--allow-git=root', url], project],
  ['npm', ['install'], project],
  ['npm', ['ci'], project],
  ['npm 12', ['install', '--allow-git=root', url], npm12Project],
])('after %s %j', (manager, args, project) => {
  const npm = MANAGERS[manager].run
  beforeAll(() => npm(project, args, { env }))

  test('npm finds the tree sound, and asked no registry for a package of ours', async () => {
    await npm(project, ['ls', '--all'])
    expect(registry.requests).toEqual([])
  })

  test('the command splits a file and joins it after damage', () => expectFileRestored(project))

  test.each(['esm', 'cjs'])('the libraries pass their vectors from %s', (format) =>
    expectVectors(project, 'simd', { format }),
  )

  test('xcodec/NAME is @x/NAME', () =>
    expectSameModules(
      project,
      ENTRIES.map((entry) => [entry, aliasOf(entry)]),
    ))

  test('both names are used from strict TypeScript', () =>
    expectTypeScript(project, LIBRARIES, [...ENTRIES, ...ENTRIES.map(aliasOf)]))
})

test.for([
  // pnpm first asks for leave to run the repository's scripts.
  ['pnpm', ['--config.dangerously-allow-all-builds=true']],
  ['Bun', []],
  ['Yarn 1', []],
])('%s fails, and says to use the tarballs', async ([manager, flags]) => {
  const project = join(failures, manager)
  writeFiles(project, { 'package.json': '{}', '.npmrc': registry.npmrc })
  const onPath = manager === 'pnpm' ? [pnpmFolder] : []
  const output = await MANAGERS[manager].run(project, ['add', ...flags, url], { status: 1, withErrors: true, onPath })
  expect(output).toMatch(/only.npm.can.install.xcodec.from.git[\s\S]*tarballs/i)
})

test('Yarn 4 fails with the error that the manual quotes, and adds nothing', async () => {
  const project = join(failures, 'Yarn 4')
  writeFiles(project, { 'package.json': '{}\n', 'yarn.lock': '' })
  const output = await MANAGERS['Yarn 4'].run(project, ['add', `xcodec@${url}`], { status: 1, withErrors: true })
  expect(output).toContain('Invalid URL')
  expect(readFileSync(join(ROOT, 'apps/docs/getting-started.md'), 'utf8')).toContain('"Invalid URL"')
  expect(readManifest(project).dependencies).toBeUndefined()
})
