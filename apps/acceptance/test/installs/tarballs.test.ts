// The tarballs of `pnpm tarballs`, which must install with nothing published.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { MANAGERS } from '../harness/managers.ts'
import { ENTRIES, LIBRARIES, PACKAGES, ROOT } from '../harness/packages.ts'
import { run, temporaryFolder, writeFiles } from '../harness/project.ts'
import { serveScope } from '../harness/registry.ts'
import { tool } from '../harness/tools.ts'
import { expectFileRestored, expectTypeScript, expectVectors } from '../harness/uses.ts'

const tarballs = temporaryFolder()
const registry = await serveScope([])

beforeAll(() => run(ROOT, process.execPath, ['--import=tsx', 'tools/tarballs.ts', tarballs]))
afterAll(() => registry.close())

/** An empty project to which `manager` has added the tarballs of `packages` by the time that the suite's tests run. */
function projectWith(manager, packages) {
  const project = temporaryFolder()
  beforeAll(async () => {
    writeFiles(project, { 'package.json': '{}', '.npmrc': registry.npmrc })
    await MANAGERS[manager].run(project, ['add', ...packages.map(({ id }) => join(tarballs, `x-${id}.tgz`))])
    expect(registry.requests).toEqual([])
  })
  return project
}

describe.each(Object.entries(MANAGERS))('installed by %s', (manager, { node, xcodec }) => {
  const project = projectWith(manager, PACKAGES)

  test.each(['esm', 'cjs'])('the libraries pass their vectors from %s', (format) =>
    expectVectors(project, 'simd', { runtime: node, format, libraries: LIBRARIES }),
  )

  test('the command splits a file and joins it after damage', () => expectFileRestored(project, xcodec))

  if (manager !== 'npm') return

  test('the libraries pass their vectors on the plain engine', () => expectVectors(project, 'plain', { plain: true }))

  test('the types work in the current TypeScript', () => expectTypeScript(project, LIBRARIES, ENTRIES))

  test('the types work in TypeScript 5.6', () => expectTypeScript(project, LIBRARIES, ENTRIES, tool('typescript-5.6')))

  test.each([
    ['mjs', "import { createReedSolomon } from '@x/reed-solomon'"],
    ['cjs', "const { createReedSolomon } = require('@x/reed-solomon')"],
  ])('a stack trace from .%s names the lines of the source, in a dependency too', async (extension, imports) => {
    writeFiles(project, { [`trace.${extension}`]: `${imports}\ncreateReedSolomon({ parity: 2, generator: 1 })` })
    const options = { status: 1, withErrors: true }
    const trace = await run(project, process.execPath, ['--enable-source-maps', `trace.${extension}`], options)
    const lineAt = (file) => {
      const [, line] = new RegExp(`/${file}:(\\d+):\\d+\\)`).exec(trace)
      return readFileSync(join(ROOT, 'packages', file), 'utf8').split('\n')[line - 1]
    }
    expect(lineAt('galois/src/field.ts')).toContain('throw new RangeError(')
    expect(lineAt('reed-solomon/src/code.ts')).toContain('buildFieldTables(')
  })

  test('the examples in the types still import packages by name', () => {
    const folder = join(project, 'node_modules/@x')
    const types = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.d.ts'))
    const comments = types.flatMap(
      (file) => readFileSync(join(folder, file), 'utf8').match(/^ *\* .*import .*/gm) ?? [],
    )
    expect(comments.filter((line) => line.includes('vendor/'))).toEqual([])
  })
})

describe.each(PACKAGES)('$name by itself', (subject) => {
  const project = projectWith('npm', [subject])

  test('works without the other packages', async () => {
    expect(readdirSync(join(project, 'node_modules/@x'))).toEqual([subject.id])
    await (subject.entries.length
      ? expectVectors(project, 'simd', { libraries: [subject] })
      : expectFileRestored(project))
  })
})
