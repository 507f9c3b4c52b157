import { type HumanCodeEncodeOptions, randomCode } from '@x/humancode'
import { hex } from '@x/radix'
import { type Command, Option } from 'commander'
import { examples, integerBetween } from '../arguments.ts'
import { CommandError, EXIT } from '../errors.ts'
import { counted, warn } from '../terminal.ts'
import { addShapeOptions, codecOf, MAX_LENGTH, type ShapeFlags, shapeOf } from './code-shape.ts'
import { parseHex } from './hex-data.ts'
import { asUsage, describeRefusal, type JsonFlag, refused, reportCode, reportReading, strictOption } from './report.ts'
import { readText, readWords } from './words.ts'

interface Flags extends JsonFlag, ShapeFlags {}

interface WriteFlags extends Flags {
  raw?: boolean
  group?: number
  upperCase?: boolean
}

interface DecodeFlags extends Flags {
  maxErrors?: number
  strict?: boolean
}

/** Room for some 100,000 words. */
const MAX_WORD_LIST_LENGTH = 1 << 20

function layoutOf({ raw, group, upperCase }: WriteFlags): HumanCodeEncodeOptions {
  return { format: raw ? 'raw' : 'pretty', group, upperCase }
}

async function encode(words: string[], flags: WriteFlags): Promise<void> {
  const data = parseHex(await readWords(words))
  const codec = codecOf(flags, data)
  const { bits } = codec
  const bytes = Math.ceil(bits / 8)
  if (data.length !== bytes) {
    const flag = flags.long ? `--bytes ${bytes}` : `--bits ${bits}`
    throw new CommandError(`${flag} takes ${counted(bytes, 'byte')} of data, not ${data.length}`, EXIT.usage)
  }
  if (data[bytes - 1] % 2 ** (8 * bytes - bits)) {
    throw new CommandError(`--bits ${bits} takes the first bits of the data: the rest must be zero`, EXIT.usage)
  }
  reportCode(codec.encode(data, layoutOf(flags)), { data: hex.encode(data), ...shapeOf(codec) }, flags)
}

async function random(flags: WriteFlags & { avoid?: string }): Promise<void> {
  const codec = codecOf(flags)
  const list = flags.avoid === undefined ? '' : await readText(flags.avoid, MAX_WORD_LIST_LENGTH)
  const avoid = list.replaceAll('"', '').split(/[\r\n\t,;]/)
  const { code, data } = asUsage(() => randomCode(codec, { ...layoutOf(flags), avoid }))
  reportCode(code, { data: hex.encode(data), ...shapeOf(codec) }, flags)
}

async function decode(words: string[], flags: DecodeFlags): Promise<void> {
  const { ecc, prefix, maxErrors, strict, json } = flags
  const codec = codecOf(flags)
  const text = await readWords(words)
  const result = codec.decode(text, { maxErrors, strict })
  if (!result.ok) {
    const options = Object.entries({ ...shapeOf(codec), 'max-errors': maxErrors })
      .flatMap(([name, value]) => (value === undefined ? [] : [`--${name} ${value}`]))
      .join(' ')
    const rejection = { noun: 'code', text, reason: result.reason, options, length: codec.length, strict, prefix }
    const mayBeLong = !flags.long && result.reason === 'too-long' && text.length > 2 * MAX_LENGTH
    throw refused(result, describeRefusal(rejection) + (mayBeLong ? '; for a long code, use --long' : ''), flags)
  }
  const data = hex.encode(result.data)
  reportReading(text, { ...result, data }, data, flags)
  if (ecc && !result.spare && !json) warn('no parity was left to check this')
}

function addAction(code: Command, name: string, hasData: boolean): Command {
  return addShapeOptions(code.command(name), hasData).option('--json', 'report as JSON')
}

function addWriteAction(code: Command, name: string, hasData: boolean): Command {
  const group = new Option('-g, --group <n>', 'characters between hyphens, or 0 for one group (default: 4)')
  return addAction(code, name, hasData)
    .option('--raw', 'write no hyphens')
    .addOption(group.argParser(integerBetween(0, MAX_LENGTH)).conflicts('raw'))
    .option('--upper-case', 'write the code in upper case')
}

/** Adds `code` to the program. */
export function addCodeCommand(program: Command): void {
  const code = program
    .command('code')
    .description("write and read codes that survive typos: short ones in libhumancode's format, or long ones")
    .addHelpText(
      'after',
      examples(
        'xcodec code random --bits 80',
        'xcodec code random --long',
        'xcodec code encode 000102030405060708090a0b0c0d0e0f',
        'xcodec code decode YYY0 RYAR YWDY QNYJ BEFO ADEQ BHIX 4OS',
      ),
    )
  addWriteAction(code, 'encode', true)
    .description('write data as a code')
    .argument('[hex...]', 'the data (default: standard input)')
    .addHelpText('after', examples('xcodec code encode --bits 60 --ecc 4 0123456789abcde0'))
    .action(encode)
  addAction(code, 'decode', false)
    .description('read a code, correct its typos, and print its data in hex')
    .argument('[code...]', 'the code, with ? for an unreadable character (default: standard input)')
    .option(
      '--max-errors <n>',
      'correct at most this many wrong, missing or extra characters',
      integerBetween(0, Infinity),
    )
    .addOption(strictOption())
    .addHelpText('after', examples('xcodec code decode --bits 60 --ecc 4 yrtw-k3hj-ixg6-43df'))
    .action(decode)
  addWriteAction(code, 'random', false)
    .description('write a code of new random data')
    .option('--avoid <file>', 'spell none of the words in this file, which has one on each line')
    .addHelpText('after', examples('xcodec code random --bits 80 --prefix GIFT --upper-case --json'))
    .action(random)
}
