// Checks that every codec makes on a call to `encode` or `decode`.
import { isBytes } from '@x/guards'

/** Every JavaScript engine can make a string of this many characters. */
const SAFE_STRING_LENGTH = 100_000_000

/** Options that the libraries in the migration guide take in each call. */
const FOREIGN_OPTIONS = ['pad', 'padding', 'loose']

/**
 * Checks that this JavaScript engine can make a string of `length` characters, before any work is spent on it.
 *
 * @throws `RangeError` if it cannot. The message points to the streams.
 * @category Low level
 */
export function checkTextLength(length: number): void {
  try {
    // The limit differs between engines and is not published. V8 answers this without filling any memory.
    if (length > SAFE_STRING_LENGTH) ' '.repeat(length)
  } catch {
    throw new RangeError(`the text would have ${length} characters, too many for a string; use encoderStream`)
  }
}

/**
 * Checks the second argument of `encode` or `decode`, which take only one. Any other surplus value is allowed, such as
 * the index that `Array.prototype.map` passes.
 *
 * @throws `TypeError` for another library's options, such as `{ pad: false }`, or for an output array.
 * @category Low level
 */
export function checkNoOptions(surplus: unknown): void {
  if (surplus && (isBytes(surplus) || FOREIGN_OPTIONS.some((name) => name in Object(surplus)))) {
    throw new TypeError('encode and decode take one argument; use another preset, or encodeInto or decodeInto')
  }
}
