import { join } from 'node:path'
import { build } from 'esbuild'
import { expect } from 'vitest'
import { ENTRIES, PORTABLE } from './packages.ts'

const CHECKER = join(import.meta.dirname, '../checker')

/**
 * One script that checks `libraries` against their vectors and prints a report. It imports them by name, through
 * their `/plain` entries if `plain`, and carries them with it if `standalone`.
 */
export async function checkerScript({ libraries = PORTABLE, plain = false, standalone = false, format = 'esm' } = {}) {
  const redirect = {
    name: 'redirect',
    setup(bundler) {
      bundler.onResolve({ filter: /^@x\// }, ({ path, importer, kind, resolveDir }) => {
        if (!importer.startsWith(CHECKER)) return undefined
        const entry = plain && ENTRIES.includes(`${path}/plain`) ? `${path}/plain` : path
        return standalone ? bundler.resolve(entry, { kind, resolveDir }) : { path: entry, external: true }
      })
    },
  }
  const contents = `
    import { report } from './compare.ts'
    ${libraries.map(({ id }, i) => `import { check as check${i} } from './${id}.ts'`).join('\n')}
    report({ ${libraries.map(({ name }, i) => `'${name}': check${i}`)} })`
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: CHECKER },
    bundle: true,
    format,
    target: 'es2022',
    loader: { '.fec': 'binary' },
    external: ['node:*'],
    plugins: [redirect],
    write: false,
  })
  return outputFiles[0].text
}

/** Asserts that a checker's output has each library passing on `engine`. Returns the globals that it found absent. */
export function expectPassed(output, engine, libraries = PORTABLE) {
  const report = JSON.parse(output)
  const passed = ({ accelerated }) => ({
    engine: accelerated ? engine : undefined,
    comparisons: expect.toSatisfy((count) => count >= 20),
  })
  expect(report.libraries).toEqual(Object.fromEntries(libraries.map((library) => [library.name, passed(library)])))
  return report.absent
}
