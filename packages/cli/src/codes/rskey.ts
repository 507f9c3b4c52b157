import { createRsKey, type RsKey } from '@x/humancode/rskey'
import { hex } from '@x/radix'
import type { Command } from 'commander'
import { examples, integerBetween } from '../arguments.ts'
import { CommandError, EXIT } from '../errors.ts'
import { counted } from '../terminal.ts'
import { parseHex } from './hex-data.ts'
import {
  describeRefusal,
  type JsonFlag,
  refused,
  reportCode,
  reportConfidence,
  reportReading,
  strictOption,
} from './report.ts'
import { readWords } from './words.ts'

interface Flags extends JsonFlag {
  parity: number
  text?: boolean
}

const MAX_LENGTH = 31
const parseSize = integerBetween(1, 18)

function codecOf(size: number, parity: number): RsKey {
  const room = Math.floor(((MAX_LENGTH - parity) * 5) / 8)
  if (size > room) throw new CommandError(`--parity ${parity} leaves room for ${room} bytes, not ${size}`, EXIT.usage)
  return createRsKey({ size, parity })
}

async function encode(words: string[], flags: Flags & { size?: number; group: number }): Promise<void> {
  const input = await readWords(words)
  const data = flags.text ? Buffer.from(input) : parseHex(input, 'hex (or text, with --text)')
  const { size = data.length, parity, group } = flags
  if (!size) throw new CommandError('there is no data', EXIT.usage)
  if (data.length > size) {
    throw new CommandError(`the data has ${counted(data.length, 'byte')}, more than --size ${size}`, EXIT.usage)
  }
  const code = codecOf(size, parity).encode(data, { group })
  reportCode(code, { data: hex.encode(data).padEnd(2 * size, '0'), size, parity }, flags)
}

/** The text in the data of a key, without the zeros that pad it. */
function textOf(data: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(data).replace(/\0+$/, '')
  } catch {
    throw new CommandError('the data of the key is not UTF-8: leave out --text to see it in hex', EXIT.unreadable)
  }
}

async function decode(words: string[], flags: Flags & { size: number; strict?: boolean }): Promise<void> {
  const { size, parity, strict } = flags
  const codec = codecOf(size, parity)
  const typed = await readWords(words)
  const result = codec.decode(typed, { strict })
  if (!result.ok) {
    const options = `--size ${size} --parity ${parity}`
    const rejection = { noun: 'key', text: typed, reason: result.reason, options, length: codec.length, strict }
    throw refused(result, describeRefusal(rejection), flags)
  }
  const data = hex.encode(result.data)
  const text = flags.text ? textOf(result.data) : undefined
  reportReading(typed, { ...result, data, text }, text ?? data, flags)
  reportConfidence(result.confidence, flags)
}

function addAction(rskey: Command, name: string): Command {
  return rskey
    .command(name)
    .option('-p, --parity <n>', 'parity characters, 2 to 5', integerBetween(2, 5), 5)
    .option('--text', 'the data is UTF-8 text, not hex')
    .option('--json', 'report as JSON')
}

/** Adds `rskey` to the program. */
export function addRsKeyCommand(program: Command): void {
  const encoding = 'xcodec rskey encode --size 12 --text Mag.1ckπ'
  const decoding = 'xcodec rskey decode --size 12 --text 9MGNE-BHHCD-MVY00-00000-MVRFN'
  const rskey = program
    .command('rskey')
    .description("write and read ezpwd's RSKEY keys")
    .addHelpText('after', examples(encoding, decoding))
  addAction(rskey, 'encode')
    .description('write data as a key')
    .argument('[data...]', 'the data, in hex (default: standard input)')
    .option('-s, --size <bytes>', 'pad the data with zeros to this size (default: no padding)', parseSize)
    .option('-g, --group <n>', 'characters between hyphens, or 0 for none', integerBetween(0, MAX_LENGTH), 5)
    .addHelpText('after', examples(encoding, 'xcodec rskey encode --parity 3 --group 4 0x0123456789abcdef'))
    .action(encode)
  addAction(rskey, 'decode')
    .description('read a key, correct its typos, and print its data')
    .argument('[key...]', 'the key, with _ for an unreadable character (default: standard input)')
    .requiredOption('-s, --size <bytes>', 'bytes of data in the key (required)', parseSize)
    .addOption(strictOption())
    .addHelpText('after', examples(decoding))
    .action(decode)
}
