import { fork } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { build } from 'esbuild'
import { type Entry, formatEntry, type Report } from './harness/report.ts'

const SAVED = join(import.meta.dirname, '../results.json')
const LATEST = join(import.meta.dirname, '../latest.json')

/**
 * Compiles a suite into a program beside `src/suites`, and returns its path. It must run without a TypeScript loader:
 * that detaches a buffer, after which V8 runs every typed-array loop of the process about 40% slower.
 */
async function compileSuite(name: string): Promise<string> {
  const outfile = join(import.meta.dirname, '.compiled', `${name}.js`)
  const contents = `import { createBench } from './harness/bench.ts'
    import { run } from './suites/${name}.ts'
    await run(createBench((entry) => process.send(entry), process.argv[2]))`
  const stdin = { contents, resolveDir: import.meta.dirname }
  await build({ stdin, outfile, bundle: true, packages: 'external', format: 'esm', platform: 'node' })
  return outfile
}

/** In a process of its own, so that what the optimiser learnt from another suite does not colour it. */
async function runSuite(name: string, filter: string): Promise<Entry[]> {
  console.log(`\n# ${name}`)
  const entries: Entry[] = []
  const child = fork(await compileSuite(name), [filter], { execArgv: [] })
  child.on('message', (entry: Entry) => {
    entries.push(entry)
    console.log(`\n${formatEntry(entry)}`)
  })
  const [status] = await once(child, 'close')
  if (status !== 0) stop(`the suite ${name} failed`)
  return entries
}

function stop(message: string): never {
  console.error(`bench: ${message}`)
  process.exit(1)
}

function write(file: string, report: Report): void {
  const rounded = (_key: string, value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(4)) : value
  writeFileSync(file, `${JSON.stringify(report, rounded, 1)}\n`)
  console.log(`\nWrote ${file}`)
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string', default: '' }, json: { type: 'string' }, save: { type: 'boolean' } },
})
const known = readdirSync(join(import.meta.dirname, 'suites')).map((file) => basename(file, '.ts'))
const unknown = positionals.find((name) => !known.includes(name))
if (unknown) stop(`no suite is called ${JSON.stringify(unknown)}; there are ${known.join(', ')}`)
if (values.save && values.only) stop('--save records whole suites, so it cannot go with --only')

const machine = { cpu: cpus()[0].model, cores: cpus().length, node: process.versions.node }
const suites: Report['suites'] = {}
for (const name of positionals.length ? positionals : known) suites[name] = await runSuite(name, values.only)

write(values.json ? resolve(process.env.INIT_CWD ?? '.', values.json) : LATEST, { machine, suites })
if (values.save) {
  const earlier: Report['suites'] = existsSync(SAVED) ? JSON.parse(readFileSync(SAVED, 'utf8')).suites : {}
  write(SAVED, { machine, suites: { ...earlier, ...suites } })
}
