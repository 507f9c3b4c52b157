// The options with which a caller limits what any of the decoders corrects.
import { checkInteger, checkOptions, checkType } from '@x/guards'
import type { Edit } from './results.ts'
import { MAX_TEXT_LENGTH } from './typed-text.ts'

/** Limits what a decoder corrects. */
export interface DecodeLimits {
  /** Accepts only a complete code that needs no correction. Use it wherever nobody confirms a correction. */
  strict?: boolean
  /**
   * Rejects a text with more wrong, missing or extra characters than this, so that less is accepted by chance.
   * Unreadable characters and look-alikes of the right one do not count. Default: all that the parity allows.
   */
  maxErrors?: number
}

/** The checked options of a `decode` call, with their defaults. */
export function limitsOf(options: DecodeLimits | undefined, strictByDefault: boolean = false): Required<DecodeLimits> {
  if (options !== undefined) checkOptions(options, 'decode(text, { strict, maxErrors })')
  const { strict = strictByDefault, maxErrors = MAX_TEXT_LENGTH } = options ?? {}
  checkType('strict', strict, 'boolean')
  checkInteger('maxErrors', maxErrors, 0, Infinity)
  return { strict, maxErrors }
}

/** No options in place of the index that `texts.map(codec.decode)` passes. */
export function ignoreIndex(options?: DecodeLimits | number): DecodeLimits | undefined {
  return typeof options === 'number' ? undefined : options
}

/** Whether a reading with these edits may be returned. */
export function isWithinLimits(edits: Edit[], { strict, maxErrors }: Required<DecodeLimits>): boolean {
  if (strict || !edits.length) return !edits.length
  return edits.filter(({ kind }) => kind !== 'look-alike' && kind !== 'unreadable').length <= maxErrors
}
