import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { PACKAGES } from './packages.ts'

const EXPORT = /^export (?:\{ (?:\w+ as )?|(?:abstract )?\w+ )(\w+)/gm
const FLAG = /(?<= )--?\w[\w-]*/g

function namesByEntry(report) {
  const sections = report.split(/^# /m).slice(1)
  const bodies = new Map(sections.map((section) => [section.split('\n')[0], section]))
  return [...bodies].map(([entry, body]) => {
    const twin = /^The same as (\S+)\.$/m.exec(body)?.[1]
    return [entry, [...(bodies.get(twin) ?? body).matchAll(EXPORT)].map(([, name]) => name)]
  })
}

function flagsByCommand(report) {
  return report.split('\n\n').map((usage) => [usage.split(/ [[<]|\n/)[0], usage.match(FLAG) ?? []])
}

/** From the api.txt files of `packages`: the names that each entry exports, and the flags that each command takes. */
export function publicNames(packages = PACKAGES) {
  const lists = packages.flatMap(({ folder, entries }) => {
    const report = readFileSync(join(folder, 'api.txt'), 'utf8')
    return entries.length ? namesByEntry(report) : flagsByCommand(report)
  })
  return Object.fromEntries(lists.map(([owner, names]) => [owner, [...new Set(names)]]))
}
