import { fileURLToPath } from 'node:url'
import { bundleSize } from '@x/bench/size'

/** The imports that the first page weighs, and where each comes from. */
const IMPORTS = {
  split: '@x/fec',
  createErasureCode: '@x/fec',
  createLeopardCode: '@x/fec',
  createReedSolomon: '@x/reed-solomon',
  createBch: '@x/bch',
  hamming32: '@x/secded',
  createField: '@x/galois',
  createHumanCode: '@x/humancode',
  createEzcod: '@x/humancode/ezcod',
  base32: '@x/base32',
  base64: '@x/base64',
  base58: '@x/basex',
  hex: '@x/radix',
}

/** What each import adds to a bundle, such as `1.9 KB`. VitePress fills this in from `load`. */
export declare const data: Record<string, string>

async function weigh([name, from]: [string, string]): Promise<[string, string]> {
  const folder = fileURLToPath(new URL('.', import.meta.url))
  const { gzipBytes } = await bundleSize(`export { ${name} } from '${from}'`, folder)
  return [name, `${(gzipBytes / 1000).toFixed(1)} KB`]
}

export default {
  load: async (): Promise<typeof data> => Object.fromEntries(await Promise.all(Object.entries(IMPORTS).map(weigh))),
}
