// Type-checks and runs each `ts` block of the Markdown files and of the packages' doc comments.
// A test is named after its file and line, so `-t packages/fec/` runs one package's.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { afterAll, expect, test } from 'vitest'
import { docComments } from './doc-comments.ts'
import { blocksIn, blocksOf } from './markdown.ts'

const CLAIM = /^(\s*)(\S.*?) +\/\/ => (.+)$/gm

const scratch = join(import.meta.dirname, '../.examples')
mkdirSync(scratch, { recursive: true })
const folder = mkdtempSync(join(scratch, 'run-'))
afterAll(() => rmSync(folder, { recursive: true }))

const blocks = [...blocksOf('ts'), ...docComments.flatMap((comment) => blocksIn(comment, 'ts'))]
const examples = blocks.map(({ place, code }, i) => {
  const [written, asserted] = [join(folder, `${i}.ts`), join(folder, `${i}.run.ts`)]
  writeFileSync(written, `${code}\nexport {}\n`)
  writeFileSync(asserted, code.replace(CLAIM, '$1;assertClaim($2, $3)'))
  return { place, written, asserted, claims: code.split('// =>').length - 1 }
})

const program = ts.createProgram(
  examples.map(({ written }) => written),
  {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: ['node'],
  },
)

/** Lets a page write `[1, 2]` for a typed array. */
function plain(value) {
  if (ArrayBuffer.isView(value) || Array.isArray(value)) return Array.from(value, plain)
  if (value?.constructor !== Object) return value
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]))
}

test.for(examples.map((example) => [example.place, example]))('%s', async ([, { written, asserted, claims }]) => {
  const source = program.getSourceFile(written)
  const faults = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]
  expect(faults.map((fault) => ts.flattenDiagnosticMessageText(fault.messageText, '\n'))).toEqual([])

  let checked = 0
  globalThis.assertClaim = (actual, claimed) => {
    expect(plain(actual)).toEqual(plain(claimed))
    checked++
  }
  await import(asserted)
  expect(checked, 'every `// =>` is reached').toBeGreaterThanOrEqual(claims)
})

const commentsWithExamples = docComments.filter(({ text }) => /^@example\b/m.test(text))

test.for(commentsWithExamples.map((comment) => [`${comment.path}:${comment.firstLine}`, comment]))(
  '%s has a ts block under each @example',
  ([, comment]) => {
    for (const text of comment.text.split(/^@example\b/m).slice(1)) {
      expect(blocksIn({ ...comment, text }, 'ts')).not.toEqual([])
    }
  },
)
