import { readFileSync } from 'node:fs'

/** A target in `exports` for each condition. */
export interface Conditions {
  [condition: string]: string | Conditions
}

/** The parts of a `package.json` that the shared settings are derived from. */
export interface Manifest {
  name: string
  version: string
  private?: boolean
  bin?: Record<string, string>
  files?: string[]
  exports?: Conditions
  dependencies?: Record<string, string>
}

/** Reads the manifest in `folder`. Does not validate it. */
export function readManifest(folder: string | URL = '.'): Manifest {
  const file = typeof folder === 'string' ? `${folder}/package.json` : new URL('package.json', folder)
  return JSON.parse(readFileSync(file, 'utf8'))
}

/** The subpaths that can be imported as code, such as `.` and `./plain`. */
export function entriesOf(manifest: Manifest): string[] {
  return Object.keys(manifest.exports ?? {}).filter((subpath) => subpath !== './package.json')
}

/** Whether the package is built twice, once for each engine. */
export function hasEngines(manifest: Manifest): boolean {
  return manifest.exports?.['./plain'] !== undefined
}

/** Whether the package needs Node, which its compiler settings show. */
export function needsNode(folder: string = '.'): boolean {
  return /"types": \["node"\]/.test(readFileSync(`${folder}/tsconfig.json`, 'utf8'))
}

/** Matches the default entry of each dependency that has a `/plain` twin, for the plain engine to redirect. */
export function acceleratedDependencies(manifest: Manifest): RegExp {
  const names = Object.keys(manifest.dependencies ?? {}).filter(
    (name) => name.startsWith('@x/') && hasEngines(readManifest(`node_modules/${name}`)),
  )
  return new RegExp(`^(${names.join('|')})$`)
}
