import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

/** What a browser bundle of `source`, resolved from `folder`, weighs when minified and gzipped. Writes no file. */
export async function bundleSize(source: string, folder: string): Promise<{ gzipBytes: number; webAssembly: boolean }> {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: folder },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  })
  const [{ contents, text }] = outputFiles
  return { gzipBytes: gzipSync(contents, { level: 9 }).length, webAssembly: text.includes('WebAssembly') }
}
