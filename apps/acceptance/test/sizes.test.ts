import { join } from 'node:path'
import { BUDGETS } from '@x/bench/budgets'
import { build } from 'vite'
import { describe, expect, test } from 'vitest'
import { bundleSize, weigh } from '../../../tools/bundle-size.ts'

/** As `bundleSize`, through the build that Vite gives an application. */
async function viteSize(source, folder) {
  const entry = join(folder, 'entry.js')
  const { output } = await build({
    root: folder,
    configFile: false,
    logLevel: 'silent',
    plugins: [
      { name: 'entry', resolveId: (id) => (id === entry ? id : null), load: (id) => (id === entry ? source : null) },
    ],
    build: { write: false, rollupOptions: { input: entry, preserveEntrySignatures: 'strict' } },
  })
  expect(output).toHaveLength(1)
  return weigh(output[0].code)
}

describe.each([
  ['esbuild', bundleSize],
  ['Vite', viteSize],
])('bundled by %s', (_, sizeOf) => {
  test.for(Object.entries(BUDGETS))('%s keeps to its limit', async ([, { source, atMost }]) => {
    const { gzipBytes, webAssembly } = await sizeOf(source, import.meta.dirname)
    expect(gzipBytes).toBeLessThanOrEqual(atMost)
    // A bundle that had dropped the export itself would meet any budget.
    expect(gzipBytes).toBeGreaterThan(atMost / 4)
    expect(webAssembly).toBe(/'@x\/(fec|packets)'/.test(source))
  })
})
