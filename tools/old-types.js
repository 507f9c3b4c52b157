// Copies the current package's declarations into dist/ts5.6 for TypeScript before 5.7, whose typed arrays take no
// type argument. It would report `Uint8Array<ArrayBuffer>` as an error, or read it as `any` under `skipLibCheck`.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'

const OUTPUT = 'dist/ts5.6'
const GENERIC_VIEW = /\b(\w+\d(?:Clamped)?Array|DataView)<\w+>/g

mkdirSync(OUTPUT, { recursive: true })
for (const file of readdirSync('dist').filter((name) => /\.d\.c?ts$/.test(name))) {
  writeFileSync(`${OUTPUT}/${file}`, readFileSync(`dist/${file}`, 'utf8').replace(GENERIC_VIEW, '$1'))
}
