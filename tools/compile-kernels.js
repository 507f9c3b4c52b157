// Compiles each `assembly/NAME.ts` of the current package into `src/simd/generated/NAME.ts`.
// Files in subfolders of `assembly` are for those to import.
// Plain JavaScript, because a TypeScript loader spends ten seconds reading the compiler.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import asc from 'assemblyscript/asc'

/** Old WebViews refuse to compile a larger module synchronously. */
const MAX_MODULE_BYTES = 4096
const OUTPUT = 'src/simd/generated'
const FLAGS = ['-O3', '--converge', '--noAssert', '--importMemory', '--runtime', 'stub', '--use', 'abort=']

/** @type {(source: string, features: string) => Promise<Uint8Array>} */
async function compile(source, features) {
  /** @type {Uint8Array} */
  let binary = new Uint8Array(0)
  const { error, stderr } = await asc.main([source, '--outFile', 'kernel.wasm', '--enable', features, ...FLAGS], {
    writeFile(_name, contents) {
      if (typeof contents !== 'string') binary = contents
    },
  })
  if (error) throw new Error(`${source} does not compile:\n${stderr}`)
  if (binary.length > MAX_MODULE_BYTES) {
    throw new Error(`${source} compiles to ${binary.length} bytes, over the limit of ${MAX_MODULE_BYTES}`)
  }
  return binary
}

rmSync(OUTPUT, { recursive: true, force: true })
mkdirSync(OUTPUT, { recursive: true })
for (const file of readdirSync('assembly').filter((name) => name.endsWith('.ts'))) {
  const relaxed = await compile(`assembly/${file}`, 'simd,relaxed-simd')
  const strict = await compile(`assembly/${file}`, 'simd')
  // Numbers gzip smaller than base64 and need no decoder. The builds differ only if the kernel uses `lookup`.
  const builds = [...new Set([`[${relaxed}]`, `[${strict}]`])]
  writeFileSync(`${OUTPUT}/${file}`, `export const moduleBytes = (): number[][] => [${builds}]\n`)
  console.log(`assembly/${file}: ${strict.length} bytes`)
}
