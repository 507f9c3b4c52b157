import { execFileSync, fork } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { build } from 'esbuild'
import { npmPeer } from './harness/peers.ts'
import { type Entry, formatEntry, mergeReports, type Report, type Results } from './harness/report.ts'

const SAVED = join(import.meta.dirname, '../results.json')
const LATEST = join(import.meta.dirname, '../latest.json')
/** The version of the `node` package on npm that stands for the current Node. */
const CURRENT_NODE = '26.10.0'
/** Makes glibc keep freed memory, so that a case that allocates measures its own work and not the kernel's paging. */
const GLIBC_TUNABLES = 'glibc.malloc.mmap_threshold=33554432:glibc.malloc.trim_threshold=2000000000'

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
async function runSuite(name: string, filter: string, execPath: string): Promise<Entry[]> {
  const entries: Entry[] = []
  const child = fork(await compileSuite(name), [filter], {
    execPath,
    execArgv: [],
    env: { ...process.env, GLIBC_TUNABLES },
  })
  child.on('message', (entry: Entry) => {
    entries.push(entry)
    console.log(`\n${formatEntry(entry)}`)
  })
  const [status] = await once(child, 'close')
  if (status !== 0) stop(`the suite ${name} failed`)
  return entries
}

async function runSuites(names: string[], filter: string, execPath: string): Promise<Report> {
  const node = execFileSync(execPath, ['--print', 'process.versions.node'], { encoding: 'utf8' }).trim()
  const suites: Report['suites'] = {}
  for (const name of names) {
    console.log(`\n# ${name}, on Node ${node}`)
    suites[name] = await runSuite(name, filter, execPath)
  }
  return { machine: { cpu: cpus()[0].model, cores: cpus().length, node }, suites }
}

function currentNode(): string {
  return join(npmPeer('node', CURRENT_NODE).folder, 'node_modules/node/bin/node')
}

function savedReports(): Report[] {
  if (!existsSync(SAVED)) return []
  const saved: Results = JSON.parse(readFileSync(SAVED, 'utf8'))
  return [saved, ...saved.older]
}

function stop(message: string): never {
  console.error(`bench: ${message}`)
  process.exit(1)
}

function write(file: string, results: Results): void {
  const rounded = (_key: string, value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(4)) : value
  writeFileSync(file, `${JSON.stringify(results, rounded, 1)}\n`)
  console.log(`\nWrote ${file}`)
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string', default: '' },
    node: { type: 'string', multiple: true },
    json: { type: 'string' },
    save: { type: 'boolean' },
  },
})
const known = readdirSync(join(import.meta.dirname, 'suites')).map((file) => basename(file, '.ts'))
const unknown = positionals.find((name) => !known.includes(name))
if (unknown) stop(`no suite is called ${JSON.stringify(unknown)}; there are ${known.join(', ')}`)
if (values.save && values.only) stop('--save records whole suites, so it cannot go with --only')

const reports: Report[] = []
for (const execPath of values.node ?? [process.execPath, currentNode()]) {
  reports.push(await runSuites(positionals.length ? positionals : known, values.only, execPath))
}

write(values.json ? resolve(process.env.INIT_CWD ?? '.', values.json) : LATEST, mergeReports(reports))
if (values.save) write(SAVED, mergeReports([...savedReports(), ...reports]))
