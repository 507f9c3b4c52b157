import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { readManifest } from '../../../../tools/manifest.ts'

/** Something that users can import, and so a page of the reference. */
export interface ApiEntry {
  /** As it is imported: `@x/fec/zfec`. */
  specifier: string
  /** The page's name: `fec-zfec`. */
  page: string
  /** Whether its package depends on another, whose exports it may pass on. */
  hasDependencies: boolean
  /** The entry's source file. */
  source: string
  /** The built declarations. */
  types: string
}

const PACKAGES = fileURLToPath(new URL('../../../../packages', import.meta.url))

function entriesOf(name: string): ApiEntry[] {
  const folder = join(PACKAGES, name)
  if (!existsSync(join(folder, 'package.json'))) return []
  const manifest = readManifest(folder)
  if (manifest.private || manifest.bin) return []
  return Object.keys(manifest.exports ?? {})
    .filter((subpath) => !/\/(plain|package\.json)$/.test(subpath))
    .map((subpath) => ({
      specifier: manifest.name + subpath.slice(1),
      page: name + subpath.slice(1).replaceAll('/', '-'),
      hasDependencies: manifest.dependencies !== undefined,
      source: join(folder, 'src', `${subpath.slice(2) || 'index'}.ts`),
      types: join(folder, 'dist', `${subpath.slice(2) || 'index'}.d.ts`),
    }))
}

/** The entries of every published library, but for the `/plain` twins, whose exports are the same. */
export function apiEntries(): ApiEntry[] {
  return readdirSync(PACKAGES).sort().flatMap(entriesOf)
}
