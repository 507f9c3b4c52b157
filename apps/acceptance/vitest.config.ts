import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config'

function project(name: string, folder: string, timeout: number): TestProjectInlineConfiguration {
  return { test: { name, include: [`${folder}/*.test.ts`], testTimeout: timeout, hookTimeout: timeout } }
}

export default defineConfig({
  // An install from git builds every package.
  test: { projects: [project('runtimes', 'test', 180_000), project('installs', 'test/installs', 900_000)] },
})
