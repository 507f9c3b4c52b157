import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { LIBRARIES, PACKAGES } from '../harness/packages.ts'
import { run, temporaryFolder, writeFiles } from '../harness/project.ts'
import { pack, serveScope } from '../harness/registry.ts'
import { expectFileRestored, expectSameModules, expectTypeScript, expectVectors } from '../harness/uses.ts'

const FORMATS = ['esm', 'cjs']
const destination = temporaryFolder()
const tarballs = []
const registry = await serveScope(tarballs)

beforeAll(async () => {
  for (const { folder } of PACKAGES) tarballs.push(await pack(folder, destination))
})
afterAll(() => registry.close())

/** An empty project that has installed `specs` by the time that the suite's tests run. */
function projectWith(specs) {
  const project = temporaryFolder()
  beforeAll(async () => {
    writeFiles(project, { 'package.json': '{}', '.npmrc': registry.npmrc })
    await run(project, 'npm', ['install', ...specs])
  })
  return project
}

/** The package and all of ours that it depends on, however deeply. */
function familyOf(name) {
  const { dependencies = {} } = PACKAGES.find((found) => found.name === name).manifest
  return [
    name,
    ...Object.keys(dependencies)
      .filter((other) => other.startsWith('@x/'))
      .flatMap(familyOf),
  ]
}

describe.each(PACKAGES)('$name by itself', (subject) => {
  const { name, entries, accelerated } = subject
  const libraries = [subject]
  const project = projectWith([name])

  test('carries its licence and README, and no source or test', () => {
    const { paths } = tarballs.find(({ manifest }) => manifest.name === name)
    expect(paths.filter((path) => !/^(dist|bin)\//.test(path)).sort()).toEqual(['LICENSE', 'README.md', 'package.json'])
  })

  test('brings only its own dependencies', () => {
    const installed = readdirSync(join(project, 'node_modules/@x')).map((id) => `@x/${id}`)
    expect(new Set(installed)).toEqual(new Set(familyOf(name)))
    if (entries.length) expect(readdirSync(join(project, 'node_modules'))).toEqual(['.package-lock.json', '@x'])
  })

  if (!entries.length) {
    test('splits a file and joins it after damage', () => expectFileRestored(project))
    return
  }

  test.each(FORMATS)('passes its vectors from %s', (format) => expectVectors(project, 'simd', { libraries, format }))

  test('is used from strict TypeScript', () => expectTypeScript(project, libraries, entries))

  if (!accelerated) return

  test.each(FORMATS)('passes its vectors from %s on the plain engine', (format) =>
    expectVectors(project, 'plain', { libraries, format, plain: true }),
  )

  test.each(['workerd', 'edge-light', 'react-native'])('is its plain build under the %s condition', (condition) => {
    const twins = entries.filter((entry) => !entry.endsWith('/plain')).map((entry) => [entry, `${entry}/plain`])
    return expectSameModules(project, twins, [`--conditions=${condition}`])
  })
})

describe.each([
  { runtime: 'bun', version: '1.5.0', flags: ['--no-install'] },
  { runtime: 'deno', version: '2.9.6', flags: ['run', '--allow-read', '--no-remote'] },
])('$runtime $version', ({ runtime, version, flags }) => {
  const project = projectWith([`${runtime}@${version}`, ...LIBRARIES.map(({ name }) => name)])
  const command = [join(project, 'node_modules/.bin', runtime), ...flags]

  test.each(FORMATS)('passes the vectors from %s', (format) =>
    expectVectors(project, 'simd', { runtime: command, format }),
  )

  test('passes the vectors on the plain engine', () =>
    expectVectors(project, 'plain', { runtime: command, plain: true }))
})
