// What a user does with an install, whichever way it came.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { seededBytes, sha256 } from '../../../../tools/testing.ts'
import { ROOT } from './packages.ts'
import { run, writeFiles } from './project.ts'
import { checkerScript, expectPassed } from './vectors.ts'

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc')
const EXTENSIONS = { esm: 'mjs', cjs: 'cjs' }

/** Asserts that `libraries` pass their vectors on `engine`, under Node or the `runtime` given with its flags. */
export async function expectVectors(project, engine, { runtime = [process.execPath], format = 'esm', ...options }) {
  const file = `check.${EXTENSIONS[format]}`
  writeFiles(project, { [file]: await checkerScript({ format, ...options }) })
  const [command, ...flags] = runtime
  expectPassed(await run(project, command, [...flags, file]), engine, options.libraries)
}

/** Asserts that each pair of specifiers gives the very same exports, to `import` and to `require`. */
export async function expectSameModules(project, pairs, flags = []) {
  const input = `
    import assert from 'node:assert/strict'
    import { createRequire } from 'node:module'
    const require = createRequire(process.cwd() + '/')
    for (const [a, b] of ${JSON.stringify(pairs)}) {
      assert.deepEqual({ ...(await import(a)) }, { ...(await import(b)) }, a)
      assert.equal(require(a), require(b), a)
    }`
  await run(project, process.execPath, [...flags, '--input-type=module'], { input })
}

/** Source that compiles only if each entry has types for just the names it has, which must agree in ESM and CJS. */
async function typedImportsOf(project, entries) {
  const input = `
    import { createRequire } from 'node:module'
    const require = createRequire(process.cwd() + '/')
    const names = async (entry) => [Object.keys(await import(entry)), Object.keys(require(entry)).sort()]
    console.log(JSON.stringify(await Promise.all(${JSON.stringify(entries)}.map(names))))`
  const found = JSON.parse(await run(project, process.execPath, ['--input-type=module'], { input }))
  const lines = found.map(([imported, required], i) => {
    expect(required, entries[i]).toEqual(imported)
    expect(imported, entries[i]).not.toEqual([])
    const names = imported.map((name) => `${name}: true`)
    return `import * as entry${i} from '${entries[i]}'\nexport const names${i}: Typed<typeof entry${i}> = { ${names} }`
  })
  return [
    'type Typed<Entry> = { [Name in keyof Entry as Exclude<Name, "default">]: 0 extends 1 & Entry[Name] ? never : true }',
    ...lines,
  ].join('\n')
}

/**
 * Compiles `usage/NAME.ts` of each library, and an import of every export of `entries`, as strict TypeScript with
 * each module resolution, the packages' declarations included. Then runs what was compiled.
 */
export async function expectTypeScript(project, libraries, entries, tsc = TSC) {
  const usageOf = (id) => readFileSync(join(import.meta.dirname, `../installs/usage/${id}.ts`), 'utf8')
  const sources = [['entries', await typedImportsOf(project, entries)], ...libraries.map(({ id }) => [id, usageOf(id)])]
  const filesOf = (extensions) => extensions.flatMap((type) => sources.map(([id, text]) => [`src/${id}.${type}`, text]))
  const strict = { strict: true, exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true }
  const shared = { ...strict, target: 'es2022', types: [], skipDefaultLibCheck: true }
  const settings = {
    node16: { options: { module: 'node16', outDir: 'out' }, files: filesOf(['mts', 'cts']) },
    node10: { options: { module: 'commonjs', noEmit: true }, files: filesOf(['ts']) },
    bundler: { options: { module: 'esnext', noEmit: true }, files: filesOf(['ts']) },
  }
  for (const [moduleResolution, { options, files }] of Object.entries(settings)) {
    const config = { compilerOptions: { ...shared, ...options, moduleResolution }, files: files.map(([path]) => path) }
    writeFiles(project, { ...Object.fromEntries(files), 'tsconfig.json': JSON.stringify(config) })
    await run(project, process.execPath, [tsc])
  }
  for (const file of libraries.flatMap(({ id }) => [`out/${id}.mjs`, `out/${id}.cjs`])) {
    expect(await run(project, process.execPath, [file]), file).toBe('true\n')
  }
}

/** Splits a file with the installed command, loses and spoils shares, and asserts that it is joined again. */
export async function expectFileRestored(project, [command, ...flags] = [join(project, 'node_modules/.bin/xcodec')]) {
  const xcodec = (args, options) => run(project, command, [...flags, ...args], options)
  const sharesLeft = () => readdirSync(project).filter((name) => name.endsWith('.fec'))
  const original = seededBytes(1_000_001, 1)
  writeFiles(project, { original })
  await xcodec(['split', '--force', '-k', '3', '-m', '8', 'original'])
  expect(sharesLeft()).toHaveLength(8)

  for (const name of sharesLeft().slice(0, 3)) rmSync(join(project, name))
  for (const [i, name] of sharesLeft().entries()) {
    const share = readFileSync(join(project, name))
    share[1000 + i * 70_000] ^= 0xff
    writeFileSync(join(project, name), share)
  }
  await xcodec(['verify', ...sharesLeft()], { status: 4 })
  await xcodec(['join', '-o', 'restored', ...sharesLeft()])
  expect(sha256(readFileSync(join(project, 'restored')))).toBe(sha256(original))
  rmSync(join(project, 'restored'))
  expect(await xcodec(['encode', 'base32'], { input: 'foobar' })).toMatch(/^MZXW6YTBOI======\n?$/)
}
