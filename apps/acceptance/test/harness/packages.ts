import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { entriesOf, hasEngines, needsNode, readManifest } from '../../../../tools/manifest.ts'

export const ROOT = join(import.meta.dirname, '../../../..')

/** Every package that is published. `entries` are the specifiers that it can be imported by. */
export const PACKAGES = readdirSync(join(ROOT, 'packages'))
  .map((id) => ({ id, folder: join(ROOT, 'packages', id), manifest: readManifest(join(ROOT, 'packages', id)) }))
  .filter(({ manifest }) => !manifest.private)
  .map((found) => ({
    ...found,
    name: found.manifest.name,
    needsNode: needsNode(found.folder),
    accelerated: hasEngines(found.manifest),
    entries: entriesOf(found.manifest).map((subpath) => found.manifest.name + subpath.slice(1)),
  }))

export const LIBRARIES = PACKAGES.filter(({ entries }) => entries.length > 0)

/** The libraries that run in every runtime. */
export const PORTABLE = LIBRARIES.filter((library) => !library.needsNode)

export const ENTRIES = LIBRARIES.flatMap(({ entries }) => entries)
