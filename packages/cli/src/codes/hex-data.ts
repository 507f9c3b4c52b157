import { hex } from '@x/radix'
import { CommandError, EXIT } from '../errors.ts'

/** Bytes from hex in either case, with or without `0x`, white space, colons and hyphens. Throws if there are none. */
export function parseHex(text: string, wanted: string = 'hex'): Uint8Array {
  const digits = text.replace(/\b0x|[\s:-]/gi, '')
  const [stray] = /[^0-9a-f]/iu.exec(digits) ?? []
  if (stray) throw new CommandError(`the data must be ${wanted}, but it has "${stray}"`, EXIT.usage)
  if (!digits) throw new CommandError('there is no data: give it in hex', EXIT.usage)
  if (digits.length % 2) throw new CommandError('the data has an odd number of hex digits', EXIT.usage)
  return hex.decode(digits)
}
