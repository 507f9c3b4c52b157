import { fileURLToPath } from 'node:url'
import { bundleSize } from '../../../../tools/bundle-size.ts'
import { hasEngines, readManifest } from '../../../../tools/manifest.ts'
import type { Table } from './tables.ts'

/** The main imports of each entry. */
const IMPORTS = {
  '@x/fec': ['split', 'createErasureCode', 'createLeopardCode'],
  '@x/par2': ['createPar2', 'repairPar2'],
  '@x/packets': ['createPacketEncoder', 'createPacketDecoder'],
  '@x/fountain': ['createFountainDecoder'],
  '@x/fountain/ur': ['createUrEncoder', 'createUrDecoder'],
  '@x/reed-solomon': ['createReedSolomon'],
  '@x/bch': ['createBch'],
  '@x/secded': ['hamming32'],
  '@x/galois': ['createField'],
  '@x/humancode': ['createHumanCode'],
  '@x/humancode/long': ['createLongCode'],
  '@x/humancode/ezcod': ['createEzcod'],
  '@x/base32': ['base32'],
  '@x/base64': ['base64'],
  '@x/basex': ['base58'],
  '@x/radix': ['hex'],
}

/** What each import adds to a bundle. VitePress fills this in from `load`. */
export declare const data: Table

async function sizeOf(name: string, entry: string): Promise<string> {
  const folder = fileURLToPath(new URL('.', import.meta.url))
  const { gzipBytes } = await bundleSize(`export { ${name} } from '${entry}'`, folder)
  return `${(gzipBytes / 1000).toFixed(1)} KB`
}

async function rowOf(name: string, entry: string): Promise<string[]> {
  const manifest = readManifest(new URL(`../../../../packages/${entry.split('/')[1]}/`, import.meta.url))
  return [name, entry, await sizeOf(name, entry), hasEngines(manifest) ? await sizeOf(name, `${entry}/plain`) : '']
}

export default {
  async load(): Promise<Table> {
    const rows = Object.entries(IMPORTS).flatMap(([entry, names]) => names.map((name) => rowOf(name, entry)))
    return { columns: ['Import', 'From', 'Size', 'From /plain'], rows: await Promise.all(rows) }
  },
}
