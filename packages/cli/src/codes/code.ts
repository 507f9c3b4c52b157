import { createHumanCode, type HumanCode, type HumanCodeEncodeOptions, randomCode } from '@x/humancode'
import { hex } from '@x/radix'
import { type Command, Option } from 'commander'
import { examples, integerBetween } from '../arguments.ts'
import { CommandError, EXIT } from '../errors.ts'
import { counted, warn } from '../terminal.ts'
import { parseHex } from './hex-data.ts'
import { asUsage, describeRefusal, type JsonFlag, refused, reportCode, reportReading, strictOption } from './report.ts'
import { readText, readWords } from './words.ts'

interface Flags extends JsonFlag {
  bits?: number
  ecc: number
  prefix?: string
}

interface WriteFlags extends Flags {
  raw?: boolean
  group?: number
  upperCase?: boolean
}

interface DecodeFlags extends Flags {
  maxErrors?: number
  strict?: boolean
}

const DEFAULT_BITS = 128
const MAX_BITS = 150
const MAX_LENGTH = 31

/** Room for some 100,000 words. */
const MAX_WORD_LIST_LENGTH = 1 << 20

function codecOf(bits: number, { ecc, prefix }: Flags): HumanCode {
  const room = MAX_LENGTH - Math.ceil(bits / 5)
  if (bits > MAX_BITS) throw new CommandError(`a code holds at most ${MAX_BITS} bits, not ${bits}`, EXIT.usage)
  if (ecc > room) throw new CommandError(`${bits} bits leave room for --ecc ${room} at most, not ${ecc}`, EXIT.usage)
  return asUsage(() => createHumanCode({ bits, ecc, prefix }))
}

function layoutOf({ raw, group, upperCase }: WriteFlags): HumanCodeEncodeOptions {
  return { format: raw ? 'raw' : 'pretty', group, upperCase }
}

function reportNewCode(code: string, data: Uint8Array, { bits, ecc, prefix }: HumanCode, flags: JsonFlag): void {
  reportCode(code, { data: hex.encode(data), bits, ecc, prefix }, flags)
}

async function encode(words: string[], flags: WriteFlags): Promise<void> {
  const data = parseHex(await readWords(words))
  const { bits = 8 * data.length } = flags
  const codec = codecOf(bits, flags)
  const bytes = Math.ceil(bits / 8)
  if (data.length !== bytes) {
    throw new CommandError(`--bits ${bits} takes ${counted(bytes, 'byte')} of data, not ${data.length}`, EXIT.usage)
  }
  if (data[bytes - 1] % 2 ** (8 * bytes - bits)) {
    throw new CommandError(`--bits ${bits} takes the first bits of the data: the rest must be zero`, EXIT.usage)
  }
  reportNewCode(codec.encode(data, layoutOf(flags)), data, codec, flags)
}

async function random(flags: WriteFlags & { avoid?: string }): Promise<void> {
  const codec = codecOf(flags.bits ?? DEFAULT_BITS, flags)
  const list = flags.avoid === undefined ? '' : await readText(flags.avoid, MAX_WORD_LIST_LENGTH)
  const avoid = list.replaceAll('"', '').split(/[\r\n\t,;]/)
  const { code, data } = asUsage(() => randomCode(codec, { ...layoutOf(flags), avoid }))
  reportNewCode(code, data, codec, flags)
}

async function decode(words: string[], flags: DecodeFlags): Promise<void> {
  const { bits = DEFAULT_BITS, ecc, prefix, maxErrors, strict, json } = flags
  const codec = codecOf(bits, flags)
  const text = await readWords(words)
  const result = codec.decode(text, { maxErrors, strict })
  if (!result.ok) {
    const options = Object.entries({ bits, ecc, prefix, 'max-errors': maxErrors })
      .flatMap(([name, value]) => (value === undefined ? [] : [`--${name} ${value}`]))
      .join(' ')
    const rejection = { noun: 'code', text, reason: result.reason, options, length: codec.length, strict, prefix }
    throw refused(result, describeRefusal(rejection), flags)
  }
  const data = hex.encode(result.data)
  reportReading(text, { ...result, data }, data, flags)
  if (ecc && !result.spare && !json) warn('no parity was left to check this')
}

function addAction(code: Command, name: string, defaultBits: string | number): Command {
  return code
    .command(name)
    .option('-b, --bits <n>', `bits of data, 1 to ${MAX_BITS} (default: ${defaultBits})`, integerBetween(1, MAX_BITS))
    .option('-e, --ecc <n>', 'parity characters; two can correct a wrong one', integerBetween(0, MAX_LENGTH - 1), 5)
    .option('--json', 'report as JSON')
    .option('--prefix <name>', "the product's prefix, such as GIFT; the parity depends on it")
}

function addWriteAction(code: Command, name: string, defaultBits: string | number): Command {
  const group = new Option('-g, --group <n>', 'characters between hyphens, or 0 for one group (default: 4)')
  return addAction(code, name, defaultBits)
    .option('--raw', 'write no hyphens')
    .addOption(group.argParser(integerBetween(0, MAX_LENGTH)).conflicts('raw'))
    .option('--upper-case', 'write the code in upper case')
}

/** Adds `code` to the program. */
export function addCodeCommand(program: Command): void {
  const code = program
    .command('code')
    .description("write and read codes that survive typos, in libhumancode's format")
    .addHelpText(
      'after',
      examples(
        'xcodec code random --bits 80',
        'xcodec code encode 000102030405060708090a0b0c0d0e0f',
        'xcodec code decode YYY0 RYAR YWDY QNYJ BEFO ADEQ BHIX 4OS',
      ),
    )
  addWriteAction(code, 'encode', 'all of the data')
    .description('write data as a code')
    .argument('[hex...]', 'the data (default: standard input)')
    .addHelpText('after', examples('xcodec code encode --bits 60 --ecc 4 0123456789abcde0'))
    .action(encode)
  addAction(code, 'decode', DEFAULT_BITS)
    .description('read a code, correct its typos, and print its data in hex')
    .argument('[code...]', 'the code, with ? for an unreadable character (default: standard input)')
    .option('--max-errors <n>', 'correct at most this many wrong, missing or extra characters', integerBetween(0, 30))
    .addOption(strictOption())
    .addHelpText('after', examples('xcodec code decode --bits 60 --ecc 4 yrtw-k3hj-ixg6-43df'))
    .action(decode)
  addWriteAction(code, 'random', DEFAULT_BITS)
    .description('write a code of new random data')
    .option('--avoid <file>', 'spell none of the words in this file, which has one on each line')
    .addHelpText('after', examples('xcodec code random --bits 80 --prefix GIFT --upper-case --json'))
    .action(random)
}
