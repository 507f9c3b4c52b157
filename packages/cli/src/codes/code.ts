import { createHumanCode, type HumanCode, randomData } from '@x/humancode'
import { hex } from '@x/radix'
import type { Command } from 'commander'
import { examples, integerBetween } from '../arguments.ts'
import { CommandError, EXIT } from '../errors.ts'
import { counted, warn } from '../terminal.ts'
import { parseHex } from './hex-data.ts'
import { describeRefusal, type JsonFlag, refused, reportCode, reportReading } from './report.ts'
import { readWords } from './words.ts'

interface Flags extends JsonFlag {
  bits?: number
  ecc: number
  raw?: boolean
  maxErrors?: number
}

const DEFAULT_BITS = 128
const MAX_BITS = 150
const MAX_LENGTH = 31

function codecOf(bits: number, ecc: number): HumanCode {
  const room = MAX_LENGTH - Math.ceil(bits / 5)
  if (bits > MAX_BITS) throw new CommandError(`a code holds at most ${MAX_BITS} bits, not ${bits}`, EXIT.usage)
  if (ecc > room) throw new CommandError(`${bits} bits leave room for --ecc ${room} at most, not ${ecc}`, EXIT.usage)
  return createHumanCode({ bits, ecc })
}

function writeCode(data: Uint8Array, bits: number, flags: Flags): void {
  const { ecc, raw } = flags
  const codec = codecOf(bits, ecc)
  const bytes = Math.ceil(bits / 8)
  if (data.length !== bytes) {
    throw new CommandError(`--bits ${bits} takes ${counted(bytes, 'byte')} of data, not ${data.length}`, EXIT.usage)
  }
  if (data[bytes - 1] % 2 ** (8 * bytes - bits)) {
    throw new CommandError(`--bits ${bits} takes the first bits of the data: the rest must be zero`, EXIT.usage)
  }
  reportCode(codec.encode(data, { format: raw ? 'raw' : 'pretty' }), { data: hex.encode(data), bits, ecc }, flags)
}

async function encode(words: string[], flags: Flags): Promise<void> {
  const data = parseHex(await readWords(words))
  writeCode(data, flags.bits ?? 8 * data.length, flags)
}

function random(flags: Flags): void {
  const { bits = DEFAULT_BITS } = flags
  writeCode(randomData(bits), bits, flags)
}

async function decode(words: string[], flags: Flags): Promise<void> {
  const { bits = DEFAULT_BITS, ecc, maxErrors, json } = flags
  const codec = codecOf(bits, ecc)
  const text = await readWords(words)
  const result = codec.decode(text, { maxErrors })
  if (!result.ok) {
    const options = `--bits ${bits} --ecc ${ecc}${maxErrors === undefined ? '' : ` --max-errors ${maxErrors}`}`
    throw refused(result, describeRefusal('code', result.reason, options, codec.length), flags)
  }
  const data = hex.encode(result.data)
  reportReading(text, { ...result, data }, data, flags)
  if (ecc && !result.spare && !json) warn('no parity was left to check this')
}

function addAction(code: Command, name: string, defaultBits: string | number): Command {
  return code
    .command(name)
    .option('-b, --bits <n>', `bits of data, 1 to ${MAX_BITS} (default: ${defaultBits})`, integerBetween(1, MAX_BITS))
    .option('-e, --ecc <n>', 'parity characters; two mend a wrong one', integerBetween(0, MAX_LENGTH - 1), 5)
    .option('--json', 'report as JSON')
}

/** Adds `code` to the program. */
export function addCodeCommand(program: Command): void {
  const code = program
    .command('code')
    .description('write and read codes that people can mistype, as libhumancode does')
    .addHelpText(
      'after',
      examples(
        'xcodec code random --bits 80',
        'xcodec code encode 000102030405060708090a0b0c0d0e0f',
        'xcodec code decode YYY0 RYAR YWDY QNYJ BEFO ADEQ BHIX 4OS',
      ),
    )
  addAction(code, 'encode', 'all of the data')
    .description('write data as a code')
    .argument('[hex...]', 'the data (default: standard input)')
    .option('--raw', 'write no hyphens')
    .addHelpText('after', examples('xcodec code encode --bits 60 --ecc 4 0123456789abcde0'))
    .action(encode)
  addAction(code, 'decode', DEFAULT_BITS)
    .description('read a code, mend it, and print its data in hex')
    .argument('[code...]', 'the code, with ? for an unreadable character (default: standard input)')
    .option('--max-errors <n>', 'refuse more wrong, missing or extra characters than this', integerBetween(0, 30))
    .addHelpText('after', examples('xcodec code decode --bits 60 --ecc 4 yrtw-k3hj-ixg6-43df'))
    .action(decode)
  addAction(code, 'random', DEFAULT_BITS)
    .description('write a code of fresh random data')
    .option('--raw', 'write no hyphens')
    .addHelpText('after', examples('xcodec code random --bits 80 --json'))
    .action(random)
}
