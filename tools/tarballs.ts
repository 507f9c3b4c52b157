// Packs each built package as a tarball that installs by itself, with nothing published. `pnpm tarballs [FOLDER]`
// A package manager would ask the registry for an `@x/` dependency, and they disagree about `bundleDependencies`.
// So each tarball has no such dependency: it carries a copy in dist/vendor, and imports it by a relative path.
import { execSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative, resolve, sep } from 'node:path'
import ts from 'typescript'
import { type Conditions, type Manifest, readManifest } from './manifest.ts'

const ROOT = join(import.meta.dirname, '..')
const SCOPE = '@x/'

function folderOf(id: string): string {
  return join(ROOT, 'packages', id)
}

/** The folder names of the packages that `id` depends on, directly or not. */
function dependenciesOf(id: string): string[] {
  const names = Object.keys(readManifest(folderOf(id)).dependencies ?? {})
  const direct = names.filter((name) => name.startsWith(SCOPE)).map((name) => name.slice(SCOPE.length))
  return [...new Set([...direct, ...direct.flatMap(dependenciesOf)])]
}

/** The conditions under which an import in `file` is resolved. */
function conditionsOf(file: string): string[] {
  const conditions = ['default', /\.c[jt]s$/.test(file) ? 'require' : 'import']
  if (file.endsWith('ts')) conditions.push('types')
  if (dirname(file).endsWith('ts5.6')) conditions.push('types@<5.7')
  return conditions
}

/** The path that Node's rule picks from a target of `exports`: the first condition that holds, at each level. */
function pick(target: string | Conditions | undefined, conditions: string[]): string | undefined {
  if (typeof target !== 'object') return target
  return pick(Object.entries(target).find(([condition]) => conditions.includes(condition))?.[1], conditions)
}

/** What `file` must import in place of `specifier`, such as `@x/galois/plain`, to reach the copy in `vendor`. */
function vendoredPath(specifier: string, file: string, vendor: string): string {
  const [, id, ...subpath] = specifier.split('/')
  const target = pick(readManifest(folderOf(id)).exports?.[['.', ...subpath].join('/')], conditionsOf(file))
  if (!target) throw new Error(`${file} imports ${specifier}, which is not exported`)
  // A declaration file is imported by the name of the code that it describes.
  const copy = join(vendor, id, target).replace(/\.d\.(c?)ts$/, '.$1js')
  return `./${relative(dirname(file), copy).replaceAll(sep, '/')}`
}

function redirectImports(file: string, vendor: string): void {
  let text = readFileSync(file, 'utf8')
  // Found by TypeScript's scanner, so that the examples in doc comments stay as they are. Last first, to keep positions.
  const imports = ts.preProcessFile(text, true, true).importedFiles.sort((a, b) => b.pos - a.pos)
  for (const { fileName: specifier, pos } of imports) {
    if (!specifier.startsWith(SCOPE)) continue
    text = text.slice(0, pos) + text.slice(pos).replace(specifier, vendoredPath(specifier, file, vendor))
  }
  writeFileSync(file, text)
}

function standaloneManifest(manifest: Manifest): object {
  const outside = Object.entries(manifest.dependencies ?? {}).filter(([name]) => !name.startsWith(SCOPE))
  return { ...manifest, scripts: undefined, devDependencies: undefined, dependencies: Object.fromEntries(outside) }
}

/** Lays out in `stage` what the tarball of package `id` holds. */
function layOut(id: string, stage: string): void {
  const manifest = readManifest(folderOf(id))
  const vendor = join(stage, 'dist/vendor')
  for (const path of [...(manifest.files ?? []), 'README.md']) {
    cpSync(join(folderOf(id), path), join(stage, path), { recursive: true })
  }
  cpSync(join(ROOT, 'LICENSE'), join(stage, 'LICENSE'))
  writeFileSync(join(stage, 'package.json'), JSON.stringify(standaloneManifest(manifest), null, 2))
  // Each copy keeps its `dist` folder, so that the `../src` of its source maps is not that of another package.
  for (const other of dependenciesOf(id))
    cpSync(join(folderOf(other), 'dist'), join(vendor, other, 'dist'), { recursive: true })
  for (const file of readdirSync(stage, { recursive: true, encoding: 'utf8' })) {
    if (/\.c?[jt]s$/.test(file)) redirectImports(join(stage, file), vendor)
  }
}

const destination = process.argv[2] ? resolve(process.env.INIT_CWD ?? '.', process.argv[2]) : join(ROOT, 'tarballs')
const ids = readdirSync(join(ROOT, 'packages')).filter((id) => !readManifest(folderOf(id)).private)
const stages = mkdtempSync(join(tmpdir(), 'xcodec-tarballs-'))
process.on('exit', () => rmSync(stages, { recursive: true }))

for (const id of ids) layOut(id, join(stages, id))
execSync(`npm pack --loglevel=error ${ids.map((id) => `./${id}`).join(' ')}`, { cwd: stages })
mkdirSync(destination, { recursive: true })
for (const id of ids) {
  // Without the version, so that the commands in the manual stay right.
  const tarball = join(destination, `x-${id}.tgz`)
  cpSync(join(stages, `x-${id}-${readManifest(folderOf(id)).version}.tgz`), tarball)
  console.log(tarball)
}
