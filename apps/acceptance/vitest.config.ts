import { defineConfig } from 'vitest/config'

const runtimes = { name: 'runtimes', include: ['test/*.test.ts'], testTimeout: 180_000, hookTimeout: 180_000 }
// An install from git builds every package.
const installs = {
  name: 'installs',
  include: ['test/installs/*.test.ts'],
  globalSetup: 'test/harness/install-tools.ts',
  testTimeout: 900_000,
  hookTimeout: 900_000,
}

export default defineConfig({ test: { projects: [{ test: runtimes }, { test: installs }] } })
