// Checks that every codec makes on a call to `encode` or `decode`.
import { rejectArgument } from '@x/guards'

/** The options that other libraries take after the input. */
type Surplus = Partial<Record<'pad' | 'padding' | 'loose', unknown>> | undefined

/**
 * Checks that this JavaScript engine can make a string of `length` characters, before any work is spent on it.
 *
 * @throws `RangeError` if it cannot. The message points to the streams.
 * @category Low level
 */
export function checkTextLength(length: number): void {
  try {
    // The limit differs between engines, but is never below 10^8. V8 answers this without filling any memory.
    if (length > 1e8) ' '.repeat(length)
  } catch {
    throw new RangeError('the text is too long for a string; encode it as a stream')
  }
}

/**
 * Checks the second argument of `encode` or `decode`, which take only one. Any other surplus value is allowed, such as
 * the index that `Array.prototype.map` passes.
 *
 * @throws `TypeError` for another library's options, such as `{ pad: false }`.
 * @category Low level
 */
export function checkNoOptions(surplus: unknown): void {
  const options = surplus as Surplus
  if ((options?.pad ?? options?.padding ?? options?.loose) !== undefined) {
    rejectArgument(TypeError, 'options', 'left out', options, 'use another preset')
  }
}
