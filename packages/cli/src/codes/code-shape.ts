// The flags of `code` that choose between a short and a long code, and its size.
import { createHumanCode, type HumanCode } from '@x/humancode'
import { createLongCode, type LongCode } from '@x/humancode/long'
import { type Command, Option } from 'commander'
import { integerBetween } from '../arguments.ts'
import { CommandError, EXIT } from '../errors.ts'
import { asUsage } from './report.ts'

/** What a reader must know of a code. */
export interface ShapeFlags {
  bits?: number
  ecc: number
  long?: boolean
  bytes?: number
  typos?: number
  prefix?: string
}

/** Characters in the longest short code. */
export const MAX_LENGTH = 31

const DEFAULT_BITS = 128
const MAX_BITS = 150
const DEFAULT_BYTES = 32
const MAX_BYTES = 1024
const MAX_TYPOS = 64

function shortCodecOf({ ecc, prefix }: ShapeFlags, bits: number = DEFAULT_BITS): HumanCode {
  const room = MAX_LENGTH - Math.ceil(bits / 5)
  if (bits > MAX_BITS) {
    throw new CommandError(`a code holds at most ${MAX_BITS} bits, not ${bits}: for more, use --long`, EXIT.usage)
  }
  if (ecc > room) throw new CommandError(`${bits} bits leave room for --ecc ${room} at most, not ${ecc}`, EXIT.usage)
  return asUsage(() => createHumanCode({ bits, ecc, prefix }))
}

function longCodecOf({ typos, prefix }: ShapeFlags, bytes: number = DEFAULT_BYTES): LongCode {
  if (bytes > MAX_BYTES)
    throw new CommandError(`a long code holds at most ${MAX_BYTES} bytes, not ${bytes}`, EXIT.usage)
  return asUsage(() => createLongCode({ bytes, typos, prefix }))
}

/** The codec that `flags` describe. Unless they give a size, it is that of `data`, or else the default. */
export function codecOf(flags: ShapeFlags, data?: Uint8Array): HumanCode | LongCode {
  if (flags.long) return longCodecOf(flags, flags.bytes ?? data?.length)
  return shortCodecOf(flags, flags.bits ?? (data && 8 * data.length))
}

/** The flags that give `codec`, by name, with its size first. */
export function shapeOf(codec: HumanCode | LongCode): Record<string, number | string | undefined> {
  const size = 'ecc' in codec ? { bits: codec.bits, ecc: codec.ecc } : { bytes: codec.bytes, typos: codec.typos }
  return { ...size, prefix: codec.prefix }
}

/** Adds the flags to `command`. With `hasData`, the size defaults to that of the data. */
export function addShapeOptions(command: Command, hasData: boolean): Command {
  const sizeOr = (size: number): string => `(default: ${hasData ? 'all of the data' : size})`
  const longOption = (flags: string, description: string): Option =>
    new Option(flags, description).implies({ long: true }).conflicts(['bits', 'ecc'])
  const bytes = longOption('--bytes <n>', `bytes of data in a long code, 1 to ${MAX_BYTES} ${sizeOr(DEFAULT_BYTES)}`)
  const typos = longOption('--typos <n>', 'typos that a long code can correct (default: 4)')
  return command
    .option('-b, --bits <n>', `bits of data, 1 to ${MAX_BITS} ${sizeOr(DEFAULT_BITS)}`, integerBetween(1, Infinity))
    .option('-e, --ecc <n>', 'parity characters; two can correct a wrong one', integerBetween(0, MAX_LENGTH - 1), 5)
    .addOption(longOption('--long', 'a long code, such as a recovery key; --bytes and --typos imply it'))
    .addOption(bytes.argParser(integerBetween(1, MAX_BYTES)))
    .addOption(typos.argParser(integerBetween(0, MAX_TYPOS)))
    .option('--prefix <name>', "the product's prefix, such as GIFT; the parity depends on it")
}
