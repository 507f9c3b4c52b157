import { rejectArgument } from './messages.ts'

/** Option names of other libraries, each with what to write instead: `{ fcr: 'firstRoot' }`. */
export type ForeignOptions = Readonly<Record<string, string>>

/**
 * Rejects anything but an object of named options. A list, a `Set` or bytes in its place is another library's call,
 * so the message shows `usage`, the right one. Also rejects the names in `foreign`; other unknown names are allowed.
 */
export function checkOptions(options: unknown, usage: string, foreign?: ForeignOptions): asserts options is object {
  if (typeof options !== 'object' || !options || Symbol.iterator in options || 'byteLength' in options) {
    rejectArgument(TypeError, 'options', 'an object of named options', options, `call ${usage}`)
  }
  for (const name in foreign) {
    if ((options as Record<string, unknown>)[name] !== undefined) {
      throw new TypeError(`${name} is not an option here; use ${foreign[name]}`)
    }
  }
}
