import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { serve } from '../../../../tools/browser.ts'
import { ROOT } from './packages.ts'
import { run } from './project.ts'

export const PNPM = join(ROOT, 'node_modules/pnpm/bin/pnpm.cjs')

/** Packs the package in `folder` into `destination`, as publishing does. Does not build it. */
export async function pack(folder, destination) {
  const output = await run(folder, process.execPath, [PNPM, 'pack', '--json', '--pack-destination', destination])
  const { filename } = JSON.parse(output)
  const manifest = JSON.parse(await run(destination, 'tar', ['-xzOf', filename, 'package/package.json']))
  const listing = await run(destination, 'tar', ['-tzf', filename])
  return { manifest, paths: listing.match(/(?<=^package\/).+/gm), bytes: readFileSync(filename) }
}

/**
 * A registry on this machine that has only `tarballs`. A project with `npmrc` asks it, and never the public one,
 * for anything in the @x scope. `requests` grows with what is asked. The caller closes it.
 */
export async function serveScope(tarballs) {
  const requests = []
  const site = await serve((request, response) => {
    const path = decodeURIComponent(request.url.slice(1))
    requests.push(path)
    const { manifest, bytes } = tarballs.find(({ manifest }) => manifest.name === path.replace(/\.tgz$/, '')) ?? {}
    if (!manifest) return response.writeHead(404).end()
    if (path.endsWith('.tgz')) return response.end(bytes)
    const { name, version } = manifest
    const integrity = `sha512-${createHash('sha512').update(bytes).digest('base64')}`
    const versions = { [version]: { ...manifest, dist: { tarball: `${site.url}/${name}.tgz`, integrity } } }
    response.writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' })
    response.end(JSON.stringify({ name, 'dist-tags': { latest: version }, versions }))
  })
  return { ...site, requests, npmrc: `@x:registry=${site.url}/\naudit=false\nfund=false\n` }
}
