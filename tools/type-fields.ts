// The fields of a library's manifest that lead each TypeScript version and module resolution to its declarations.
import { type Conditions, entriesOf, type Manifest } from './manifest.ts'

const OLD_VERSIONS = '<5.7'

/** Where `old-types.js` writes its copy of a declaration file. */
function oldCopyOf(types: string): string {
  return types.replace('./dist/', './dist/ts5.6/')
}

function withOldTypes(target: string | Conditions): string | Conditions {
  if (typeof target === 'string') return target
  const { [`types@${OLD_VERSIONS}`]: _, ...conditions } = target
  if (typeof conditions.types === 'string') {
    return { [`types@${OLD_VERSIONS}`]: oldCopyOf(conditions.types), ...conditions }
  }
  return Object.fromEntries(Object.entries(conditions).map(([name, inner]) => [name, withOldTypes(inner)]))
}

/** `node10` resolution ignores `exports`. It looks up a subpath here, and for the main entry the path in `types`. */
function typesVersionsOf(manifest: Manifest): Record<string, Record<string, string[]>> {
  const paths = entriesOf(manifest).map((subpath) => {
    const { types } = (manifest.exports as Record<string, { require: { types: string } }>)[subpath].require
    return [(subpath === '.' ? types : subpath).slice('./'.length), types]
  })
  return {
    [OLD_VERSIONS]: Object.fromEntries(paths.map(([path, types]) => [path, [oldCopyOf(types)]])),
    '*': Object.fromEntries(paths.map(([path, types]) => [path, [types]])),
  }
}

/** A copy of a library's manifest with `typesVersions` and the `types@` conditions derived from its `exports`. */
export function withTypeFields(manifest: Manifest): Manifest {
  const fields = Object.entries(manifest).flatMap(([name, value]) => {
    if (name === 'typesVersions') return []
    if (name !== 'exports') return [[name, value]]
    return [
      ['exports', withOldTypes(value)],
      ['typesVersions', typesVersionsOf(manifest)],
    ]
  })
  return Object.fromEntries(fields)
}
