import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { readManifest } from '../../../../tools/manifest.ts'
import { LIBRARIES, PACKAGES, ROOT } from '../harness/packages.ts'
import { run, temporaryFolder, writeFiles } from '../harness/project.ts'
import { serveScope } from '../harness/registry.ts'
import { snapshot } from '../harness/snapshot.ts'
import { expectFileRestored, expectSameModules, expectTypeScript, expectVectors } from '../harness/uses.ts'

const ENTRIES = LIBRARIES.flatMap(({ entries }) => entries)
const aliasOf = (entry) => entry.replace('@x/', 'xcodec/')
const repository = temporaryFolder()
const project = temporaryFolder()
const registry = await serveScope([])

beforeAll(async () => {
  // npm also installs inside its clone of the repository, so that needs the setting too.
  await snapshot(repository, { '.npmrc': registry.npmrc })
  writeFiles(project, { 'package.json': '{}', '.npmrc': registry.npmrc })
})
afterAll(() => registry.close())

test('the root asks for the same outside dependencies as the packages', () => {
  const wanted = PACKAGES.flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
  expect(readManifest(ROOT).dependencies).toEqual(
    Object.fromEntries(wanted.filter(([name]) => !name.startsWith('@x/'))),
  )
})

describe.each([
  ['npm install git+file://...', ['install', `git+${pathToFileURL(repository)}`]],
  ['a later npm install', ['install']],
  ['npm ci', ['ci']],
])('after %s', (_, args) => {
  beforeAll(() => run(project, 'npm', args))

  test('npm finds the tree sound, and asked no registry for a package of ours', async () => {
    await run(project, 'npm', ['ls', '--all'])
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
