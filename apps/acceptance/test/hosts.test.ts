import { expect, test } from 'vitest'
import { PORTABLE } from './harness/packages.ts'
import { run } from './harness/project.ts'
import { checkerScript, expectPassed } from './harness/vectors.ts'

/** Runs `input` as a module in a Node on which `setUp` has run first. */
function runAfter(setUp, input) {
  const flags = ['--import', `data:text/javascript,${encodeURIComponent(setUp)}`, '--input-type=module']
  return run(import.meta.dirname, process.execPath, flags, { input })
}

const REMOVED = ['WebAssembly', 'Buffer', 'TextDecoder']
const removal = REMOVED.map((name) => `delete globalThis.${name};`).join('')

test('without WebAssembly, Buffer and TextDecoder, the default entries fall back and pass the vectors', async () => {
  const output = await runAfter(removal, await checkerScript())
  expect(expectPassed(output, 'plain')).toEqual(expect.arrayContaining(REMOVED))
})

const BIG_ENDIAN = `import '${new URL('./harness/big-endian.js', import.meta.url)}'`

test('the simulated big-endian host has that byte order, whichever view came first', async () => {
  const input = `
    const words = Int32Array.of(0x01020304)
    const bytes = Uint8Array.of(0, 0)
    new Uint16Array(bytes.buffer)[0] = 0x0102
    const views = [new Uint8Array(words.buffer), new Uint16Array(words.buffer), bytes]
    console.log(...views.map(String), new DataView(words.buffer).getUint16(1))`
  expect(await runAfter(BIG_ENDIAN, input)).toBe('1,2,3,4 258,772 1,2 515\n')
})

test('on a big-endian host, the default entries fall back and pass the vectors', async () => {
  expectPassed(await runAfter(BIG_ENDIAN, await checkerScript()), 'plain')
})

// As under the polyfills that are common in React Native.
test.for([
  ['simd', ''],
  ['plain', removal],
])('with a TextEncoder that lacks encodeInto, the %s engine passes the vectors', async ([engine, setUp]) => {
  expectPassed(await runAfter(`${setUp}delete TextEncoder.prototype.encodeInto`, await checkerScript()), engine)
})

test('an error of the ESM or the CJS build is an instance of every DecodeError, and no other error is', async () => {
  const input = `
    import assert from 'node:assert/strict'
    import { createRequire } from 'node:module'
    const require = createRequire(process.cwd() + '/')
    const buildsOf = async (name) => [await import(name), require(name)]
    const builds = (await Promise.all(${JSON.stringify(PORTABLE.map(({ name }) => name))}.map(buildsOf))).flat()
    const classes = builds.flatMap((build) => build.DecodeError ?? [])
    for (const DecodeError of classes) {
      for (const { hex } of await buildsOf('@x/radix')) assert.throws(() => hex.decode('0g'), (error) => error instanceof DecodeError)
      for (const other of [new SyntaxError('x'), {}, null, 'text']) assert.equal(other instanceof DecodeError, false)
    }
    console.log(new Set(classes).size)`
  expect(await runAfter('', input)).toBe('2\n')
})
