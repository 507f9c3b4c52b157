import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { ROOT } from './harness/packages.ts'

const WORKSPACES = ['packages', 'apps'].flatMap((group) => readdirSync(join(ROOT, group)).map((id) => `${group}/${id}`))

/** Each source file of a workspace, with the files that it imports by path or as `#engine/`, if only for types. */
function importGraph(workspace) {
  const files = ['src', 'assembly']
    .map((folder) => join(ROOT, workspace, folder))
    .filter(existsSync)
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => /\.(ts|vue)$/.test(file))
  const targetsOf = (file, specifier) => {
    if (specifier.startsWith('.')) return [join(dirname(file), specifier.replace(/(\/[\w-]+)$/, '$1.ts'))]
    if (!specifier.startsWith('#engine/')) return []
    return ['plain', 'simd'].map((engine) => join(ROOT, workspace, 'src', `${specifier.replace('#engine', engine)}.ts`))
  }
  const importsOf = (file) =>
    ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.flatMap(({ fileName }) => targetsOf(file, fileName))
  return new Map(files.map((file) => [file, importsOf(file)]))
}

function cyclesIn(graph) {
  const cycles = []
  const finished = new Set()
  function visit(file, path) {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file])
    else if (!finished.has(file)) {
      for (const imported of new Set(graph.get(file))) visit(imported, [...path, file])
      finished.add(file)
    }
  }
  for (const file of graph.keys()) visit(file, [])
  return cycles
}

test('the search finds a cycle, and takes a diamond for none', () => {
  const graph = new Map(Object.entries({ a: ['b', 'c'], b: ['d'], c: ['d', 'e'], e: ['c'] }))
  expect(cyclesIn(graph)).toEqual([['c', 'e', 'c']])
})

test.for(WORKSPACES)('%s has no import cycle', (workspace) => {
  const cycles = cyclesIn(importGraph(workspace))
  expect(cycles.map((cycle) => cycle.map((file) => relative(ROOT, file)).join(' -> '))).toEqual([])
})

test.for(WORKSPACES)('%s does not reach into the source of another workspace', (workspace) => {
  const imported = [...importGraph(workspace).values()].flat().map((file) => relative(ROOT, file))
  const foreign = imported.filter((file) => /^\w+\/[^/]+\/src\//.test(file) && !file.startsWith(`${workspace}/`))
  expect(foreign).toEqual([])
})
