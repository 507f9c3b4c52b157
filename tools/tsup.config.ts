import { existsSync, readdirSync, rmSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Plugin, PluginBuild } from 'esbuild'
import { defineConfig, type Options } from 'tsup'
import { acceleratedDependencies, hasEngines, needsNode, readManifest } from './manifest.ts'

const manifest = readManifest()

/** `.` is built from `src/index.ts` and `./name` from `src/name.ts`; a `plain` subpath reuses its twin's source. */
const entry = Object.keys(manifest.exports ?? {})
  .filter((subpath) => !/\/(plain|package\.json)$/.test(subpath))
  .map((subpath) => `src/${subpath === '.' ? 'index' : subpath.slice(2)}.ts`)

const plainEngine: Plugin = {
  name: 'plain-engine',
  setup(build: PluginBuild): void {
    build.onResolve({ filter: /^#engine\// }, ({ path }) => ({
      path: resolve(`${path.replace('#engine', 'src/plain')}.ts`),
    }))
    build.onResolve({ filter: acceleratedDependencies(manifest) }, ({ path }) => ({
      path: `${path}/plain`,
      external: true,
    }))
  },
}

const common: Options = {
  // Each map holds its TypeScript, so a debugger needs nothing that the tarball lacks.
  sourcemap: true,
  silent: true,
}
const library: Options = {
  ...common,
  entry,
  format: ['esm', 'cjs'],
  target: 'es2022',
  platform: 'neutral',
  // Inlines named constants. Bundling turns them into variables, which users' minifiers and V8 no longer fold.
  minifySyntax: true,
}
/** A worker thread starts from a file of its own: `src/NAME/worker.ts` is built as `NAME-worker.js`. */
const workers = readdirSync('src')
  .map((folder) => [`${folder}-worker`, `src/${folder}/worker.ts`])
  .filter(([, source]) => existsSync(source))
const forNode: Options = { target: 'node20', platform: 'node', removeNodeProtocol: false }
const program: Options = { ...common, ...forNode, format: 'esm' }
/** The types of the private packages are inlined too. tsup does not follow `exports`, so it is told where they are. */
const dts: Options['dts'] = {
  resolve: [/^@x\/guards/, /^@x\/support/],
  compilerOptions: { baseUrl: '.', paths: { '#engine/*': ['src/simd/*.ts'], '@x/support/*': ['../support/src/*.ts'] } },
}
const plain: Options = {
  ...library,
  outDir: 'dist/plain',
  // Otherwise tsup marks them external under their default names, before the plugin sees them.
  noExternal: [acceleratedDependencies(manifest)],
  esbuildPlugins: [plainEngine],
}

// Not tsup's `clean`: the two engines build side by side, and one would wipe the other.
rmSync('dist', { recursive: true, force: true })

function builds(): Options[] {
  if (manifest.bin) return [{ ...program, entry: ['src/main.ts'] }]
  if (!needsNode()) return [{ ...library, dts }, ...(hasEngines(manifest) ? [plain] : [])]
  // The shims give CommonJS an `import.meta.url`, by which it finds the workers.
  return [
    { ...library, ...forNode, dts, shims: true },
    { ...program, entry: Object.fromEntries(workers) },
  ]
}

export default defineConfig(builds())
