// Splits a real file, loses some shares, damages all the others, restores it and repairs them. `pnpm demo [FILE]`
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

const COMMAND = join(import.meta.dirname, '../packages/cli/bin/xcodec.js')
const file = process.argv[2] ? resolve(process.env.INIT_CWD ?? '.', process.argv[2]) : process.execPath
const folder = mkdtempSync(join(tmpdir(), 'xcodec-demo-'))
process.on('exit', () => rmSync(folder, { recursive: true }))

function xcodec(args: string[], expectedStatus: number = 0): void {
  console.log(`\n$ xcodec ${args.join(' ')}`)
  const { status } = spawnSync(process.execPath, [COMMAND, ...args], { cwd: folder, stdio: 'inherit' })
  if (status !== expectedStatus) process.exit(1)
}

xcodec(['split', '-v', '-k', '3', '-m', '8', '-p', 'demo', file])

const shares = readdirSync(folder).sort()
const lost = shares.splice(0, 2)
for (const name of lost) rmSync(join(folder, name))
// Each share is hit in another place. A small file has too few stripes for that, so only three of its shares are.
const damaged = readFileSync(join(folder, shares[0])).length > 200_000 ? shares : shares.slice(0, 3)
for (const [i, name] of damaged.entries()) {
  const bytes = readFileSync(join(folder, name))
  bytes[Math.floor((bytes.length * (i + 1)) / (shares.length + 1))] ^= 0xff
  writeFileSync(join(folder, name), bytes)
}
for (const [i, name] of shares.entries()) {
  const bytes = readFileSync(join(folder, name))
  bytes[9 + 5 * i] ^= 0xff
  // The first share also gains a byte, which moves all that follows it.
  writeFileSync(join(folder, name), i ? bytes : Buffer.concat([Buffer.of(0), bytes]))
}
console.log(`\nDeleted ${lost.join(' and ')}. Of the other ${shares.length} shares, corrupted every header,`)
console.log(`corrupted a block in ${damaged.length}, and inserted a byte into one.`)

xcodec(['verify', ...shares], 4)
xcodec(['join', '-o', 'restored', ...shares])
xcodec(['repair', ...shares])
xcodec(['verify', '.'])

const identical = readFileSync(join(folder, 'restored')).equals(readFileSync(file))
console.log(identical ? '\nThe restored file is the original, byte for byte.' : '\nThe restored file DIFFERS.')
process.exitCode = identical ? 0 : 1
