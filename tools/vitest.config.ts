import { resolve } from 'node:path'
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config'
import { acceleratedDependencies, hasEngines, readManifest } from './manifest.ts'

const manifest = readManifest()
const testing = resolve(import.meta.dirname, 'testing.ts')

/** The whole suite on one engine, with imports redirected as the build redirects them. */
function project(engine: 'simd' | 'plain', name: string, execArgv: string[] = []): TestProjectInlineConfiguration {
  const alias = [
    { find: '#testing', replacement: testing },
    { find: /^#engine\/(.*)$/, replacement: resolve('src', engine, '$1.ts') },
    ...(engine === 'plain' ? [{ find: acceleratedDependencies(manifest), replacement: '$1/plain' }] : []),
  ]
  return {
    root: process.cwd(),
    resolve: { alias },
    test: {
      name,
      execArgv,
      include: ['test/**/*.test.ts'],
      env: { XCODEC_ENGINE: engine },
      setupFiles: [testing],
      // Built packages load as Node loads them for users.
      server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
      testTimeout: 120_000,
      hookTimeout: 120_000,
    },
  }
}

function projects(): TestProjectInlineConfiguration[] {
  if (!hasEngines(manifest)) return [project('simd', manifest.name)]
  // Later runtimes pick the kernels' relaxed builds by themselves; Node 20 needs a flag to reach them.
  const relaxed = process.versions.node.startsWith('20.')
    ? [project('simd', 'relaxed', ['--experimental-wasm-relaxed-simd'])]
    : []
  return [project('simd', 'simd'), project('plain', 'plain'), ...relaxed]
}

export default defineConfig({ root: process.cwd(), test: { projects: projects() } })
