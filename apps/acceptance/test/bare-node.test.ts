import { expect, test } from 'vitest'
import { run } from './harness/project.ts'
import { checkerScript, expectPassed } from './harness/vectors.ts'

const REMOVED = ['WebAssembly', 'Buffer', 'TextDecoder']

test('without WebAssembly, Buffer and TextDecoder, the default entries fall back and pass the vectors', async () => {
  const removal = `data:text/javascript,${REMOVED.map((name) => `delete globalThis.${name}`).join(';')}`
  const flags = ['--import', removal, '--input-type=module']
  const output = await run(import.meta.dirname, process.execPath, flags, { input: await checkerScript() })
  expect(expectPassed(output, 'plain')).toEqual(expect.arrayContaining(REMOVED))
})
