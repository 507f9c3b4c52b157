/**
 * The value kept under `key`, made first if there is none. Changes `cache`: it keeps the `limit` values used last.
 * A `make` that throws leaves it as it was.
 *
 * Pass a named function as `make`. The minifier of webpack 5.114 inlines an anonymous one along with this function, and
 * can then give two of their variables the same name.
 */
export function remember<Key, Value>(cache: Map<Key, Value>, limit: number, key: Key, make: () => Value): Value {
  const value = cache.get(key) ?? make()
  // A Map iterates in order of insertion, so inserting again marks the key as used last.
  cache.delete(key)
  cache.set(key, value)
  if (cache.size > limit) cache.delete(cache.keys().next().value as Key)
  return value
}
