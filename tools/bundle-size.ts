import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

/** What a bundle weighs when gzipped, and whether it mentions WebAssembly. */
export interface Weight {
  gzipBytes: number
  webAssembly: boolean
}

/** Weighs code that is bundled already. Does not minify it. */
export function weigh(code: string): Weight {
  return { gzipBytes: gzipSync(code, { level: 9 }).length, webAssembly: code.includes('WebAssembly') }
}

/** What a browser bundle of `source`, resolved from `folder`, weighs when minified and gzipped. Writes no file. */
export async function bundleSize(source: string, folder: string): Promise<Weight> {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: folder },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  })
  return weigh(outputFiles[0].text)
}
