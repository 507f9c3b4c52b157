// This folder runs in every runtime: no test framework, no `node:` import, no `Buffer` and no `TextDecoder`.
// Only the check of @x/files needs Node.

let comparisons = 0

const written = (value) =>
  JSON.stringify(value, (_, part) => {
    if (typeof part === 'bigint') return `${part}n`
    return ArrayBuffer.isView(part) ? Array.from(part) : part
  })

/** Throws unless the two are equal. A typed array equals a plain one of the same numbers. */
export function same(label, actual, expected) {
  comparisons++
  const [got, wanted] = [written(actual), written(expected)]
  if (got !== wanted) throw new Error(`${label}: expected ${wanted?.slice(0, 200)}, got ${got?.slice(0, 200)}`)
}

/** As `same`, for the properties that `expected` has. */
export function matches(label, actual, expected) {
  for (const [key, value] of Object.entries(expected)) same(`${label}, ${key}`, actual[key], value)
}

/** Throws unless `call` throws an error with the properties of `expected`. */
export function throws(label, call, expected) {
  try {
    call()
  } catch (error) {
    return matches(label, error, expected)
  }
  throw new Error(`${label}: nothing was thrown`)
}

/** Runs each library's check, which returns the engine it saw, and prints one line of JSON about them all. */
export async function report(checks) {
  const libraries = {}
  for (const [name, check] of Object.entries(checks)) {
    comparisons = 0
    try {
      libraries[name] = { engine: await check(), comparisons }
    } catch (error) {
      libraries[name] = { failure: `${error}\n${error.stack}` }
    }
  }
  const absent = ['WebAssembly', 'Buffer', 'TextDecoder', 'document'].filter((name) => !(name in globalThis))
  console.log(JSON.stringify({ libraries, absent }))
}
