import { resolve } from 'node:path'
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config'
import { acceleratedDependencies, hasEngines, readManifest } from './manifest.ts'

const manifest = readManifest()
const testing = resolve(import.meta.dirname, 'testing.ts')

/** The whole suite on one engine, with imports redirected as the build redirects them. */
function project(engine: 'simd' | 'plain', name: string): TestProjectInlineConfiguration {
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

export default defineConfig({
  root: process.cwd(),
  test: {
    projects: hasEngines(manifest)
      ? [project('simd', 'simd'), project('plain', 'plain')]
      : [project('simd', manifest.name)],
  },
})
