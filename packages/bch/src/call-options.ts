// Checks on the options of a code's methods, which catch calls written for another library or another method.
import { checkOptions, type ForeignOptions } from '@x/guards'

const NO_ERASURES = '@x/reed-solomon, since BCH takes no erasures'

/** Reed-Solomon's option, and one that only `eccOf` has. Ignoring either would give wrong data. */
const MISPLACED: ForeignOptions = {
  erasures: NO_ERASURES,
  previous: 'it only with eccOf of createBch',
}

/** The parameters of the Linux kernel's `bch_decode`. */
export const KERNEL_DECODE_NAMES: ForeignOptions = {
  erasures: NO_ERASURES,
  len: 'length',
  recv_ecc: 'ecc',
  calc_ecc: 'calculated',
  syn: 'syndromes',
}

const NO_OPTIONS = {}

/** The options of a method that is called as in `usage`, or an empty object if there are none. */
export function readCallOptions<Options extends object>(options: Options | undefined, usage: string): Partial<Options> {
  if (options === undefined) return NO_OPTIONS
  checkOptions(options, usage, MISPLACED)
  return options
}
