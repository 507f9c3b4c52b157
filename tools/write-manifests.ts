// Brings the derived fields of each library's manifest up to date with its `exports`. `pnpm manifests`
import { readdirSync, writeFileSync } from 'node:fs'
import { readManifest } from './manifest.ts'
import { withTypeFields } from './type-fields.ts'

for (const name of readdirSync('packages')) {
  const manifest = readManifest(`packages/${name}`)
  if (manifest.private || !manifest.exports) continue
  writeFileSync(`packages/${name}/package.json`, `${JSON.stringify(withTypeFields(manifest), null, 2)}\n`)
}
