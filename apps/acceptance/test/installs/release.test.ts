import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { readManifest } from '../../../../tools/manifest.ts'
import { PACKAGES, ROOT } from '../harness/packages.ts'
import { run, temporaryFolder } from '../harness/project.ts'
import { PNPM, pack } from '../harness/registry.ts'
import { snapshot } from '../harness/snapshot.ts'

const CHANGESET = join(ROOT, 'node_modules/@changesets/cli/bin.js')
const copy = temporaryFolder()
const destination = temporaryFolder()
const folderOf = (name) => join(copy, 'packages', name.slice('@x/'.length))

beforeAll(async () => {
  // One more changeset, so that there is something to release just after a release too.
  const everything = `---\n${PACKAGES.map(({ name }) => `'${name}': patch\n`).join('')}---\n\nA dry run.\n`
  await snapshot(copy, { '.changeset/dry-run.md': everything })
  await run(copy, process.execPath, [PNPM, 'install', '--frozen-lockfile', '--prefer-offline'])
  await run(copy, process.execPath, [CHANGESET, 'version'])
})

test('changesets uses up every changeset, and leaves the lockfile valid', async () => {
  expect(readdirSync(join(copy, '.changeset'))).toEqual(['config.json'])
  await run(copy, process.execPath, [PNPM, 'install', '--frozen-lockfile', '--offline'])
})

test.for(PACKAGES)('$name gets a version and a changelog, and packs with ranges that match', async (subject) => {
  const folder = folderOf(subject.name)
  cpSync(join(subject.folder, 'dist'), join(folder, 'dist'), { recursive: true })
  const { manifest } = await pack(folder, destination)
  expect(manifest.version).not.toBe(subject.manifest.version)
  expect(readFileSync(join(folder, 'CHANGELOG.md'), 'utf8')).toContain(`## ${manifest.version}\n`)
  for (const [name, range] of Object.entries(manifest.dependencies ?? {})) {
    if (name.startsWith('@x/')) expect(range).toBe(`^${readManifest(folderOf(name)).version}`)
  }
})
