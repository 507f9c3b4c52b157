import { rejectArgument } from './messages.ts'

/** Option names of other libraries, each with what to write instead: `{ fcr: 'firstRoot' }`. */
export type ForeignOptions = Readonly<Record<string, string>>

/**
 * Rejects anything but an object of named options. A list, a `Set` or bytes in its place is another library's call,
 * so the message shows `usage`, the right one. Also rejects the names in `foreign`; other unknown names are allowed.
 */
export function checkOptions(options: unknown, usage: string, foreign?: ForeignOptions): asserts options is object {
  if (
    typeof options !== 'object' ||
    !options ||
    Symbol.iterator in options ||
    // An ArrayBuffer or a DataView, but not options that merely have a `byteLength`.
    (Symbol.toStringTag in options && 'byteLength' in options)
  ) {
    rejectArgument(TypeError, 'options', 'an object of named options', options, `call ${usage}`)
  }
  // Options have few names and the table has many, and this runs for every block that is decoded.
  for (const name in options) {
    if (typeof foreign?.[name] === 'string' && (options as Record<string, unknown>)[name] !== undefined) {
      throw new TypeError(`${name} is not an option here; use ${foreign[name]}`)
    }
  }
}

/**
 * The output of a call that takes it either way: as in `encode(data, out)`, or as in `encode(data, { out })`, which is
 * `usage`. Does not check the output itself.
 */
export function readOut<Out extends ArrayLike<unknown>>(
  given: Out | { out?: Out } | undefined,
  usage: string,
): Out | undefined {
  if (given === undefined || (given as Out)?.length >= 0) return given as Out | undefined
  checkOptions(given, usage)
  return (given as { out?: Out }).out
}
