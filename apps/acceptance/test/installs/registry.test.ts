// The packages as they would be published, installed from a registry on this machine.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { BUNDLERS, expectVectorsBundled } from '../harness/bundlers.ts'
import { ENTRIES, LIBRARIES, PACKAGES } from '../harness/packages.ts'
import { run, temporaryFolder, writeFiles } from '../harness/project.ts'
import { pack, serveScope } from '../harness/registry.ts'
import { tool } from '../harness/tools.ts'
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
  const { name, entries, accelerated, needsNode } = subject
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

  if (needsNode) {
    test('passes its vectors on the current Node', () =>
      expectVectors(project, 'simd', { libraries, runtime: [tool('node')] }))
    return
  }

  // A minifier inlines more when a function has one caller, so a bundle of one package can fail where a larger passes.
  test.each(accelerated ? ['simd', 'plain'] : ['simd'])('passes its vectors from a webpack bundle (%s)', (engine) =>
    expectVectorsBundled(project, engine, 'webpack', libraries),
  )

  if (!accelerated) return

  test.each(FORMATS)('passes its vectors from %s on the plain engine', (format) =>
    expectVectors(project, 'plain', { libraries, format, plain: true }),
  )

  test.each(['workerd', 'edge-light', 'react-native'])('is its plain build under the %s condition', (condition) => {
    const twins = entries.filter((entry) => !entry.endsWith('/plain')).map((entry) => [entry, `${entry}/plain`])
    return expectSameModules(project, twins, [`--conditions=${condition}`])
  })
})

describe('all packages together', () => {
  const project = projectWith(PACKAGES.map(({ name }) => name))

  describe.each([
    ['the current Node', [tool('node')]],
    ['Bun', [tool('bun'), '--no-install']],
    ['Deno', [tool('deno'), 'run', '--allow-read', '--no-remote']],
  ])('on %s', (_, runtime) => {
    test.each(FORMATS)('pass the vectors from %s', (format) => expectVectors(project, 'simd', { runtime, format }))

    test('pass the vectors on the plain engine', () => expectVectors(project, 'plain', { runtime, plain: true }))
  })

  test('split a file and join it on the current Node', () =>
    expectFileRestored(project, [tool('node'), 'node_modules/.bin/xcodec']))

  test.each(['typescript-5.0', 'typescript-5.6'])('are used from %s', (version) =>
    expectTypeScript(project, LIBRARIES, ENTRIES, tool(version)),
  )

  describe.each(Object.keys(BUNDLERS))('in a minified production bundle of %s', (bundler) => {
    test.each(['simd', 'plain'])('pass the vectors on the %s engine', (engine) =>
      expectVectorsBundled(project, engine, bundler),
    )
  })
})
