import { existsSync, type Stats } from 'node:fs'
import type { Command } from 'commander'
import { examples, integerBetween } from '../arguments.ts'
import { CommandError, EXIT } from '../errors.ts'
import { openInput } from '../input.ts'
import { commit, isStandardOutput, noSyncOption, type Output, openOutput } from '../output.ts'
import { say } from '../terminal.ts'
import { inputOf, type TextInput } from '../text/charset.ts'
import { decodeLines, decodeText } from '../text/decode.ts'
import { encodeText } from '../text/encode.ts'
import { ENCODINGS, encodingNamed } from '../text/encodings.ts'

interface TextFlags {
  list?: boolean
  text?: string
  outputfile?: string
  force?: boolean
  sync: boolean
}

interface EncodeFlags extends TextFlags {
  wrap?: number
}

interface DecodeFlags extends TextFlags {
  ignoreGarbage?: boolean
  lines?: boolean
  newline?: boolean
}

function listEncodings(): void {
  const width = Math.max(...ENCODINGS.map(({ name }) => name.length))
  for (const { name, about } of ENCODINGS) say(`${name.padEnd(width)}  ${about}`)
}

function openText(file: string | undefined, text: string | undefined): TextInput & { stats?: Stats } {
  if (text !== undefined) {
    if (file !== undefined) throw new CommandError('give either a file or --text, not both', EXIT.usage)
    return inputOf('--text', Buffer.from(text))
  }
  try {
    return openInput(file ?? '-')
  } catch (error) {
    if (!(error instanceof CommandError) || !file || file === '-' || existsSync(file)) throw error
    throw new CommandError(`${error.message} (for the argument itself, use --text)`)
  }
}

function open(file: string | undefined, flags: TextFlags): { input: TextInput; output: Output } {
  const { text, outputfile = '-', force, sync } = flags
  const input = openText(file, text)
  const inputs = input.stats ? [input.stats] : []
  return { input, output: openOutput(outputfile, { force, inputs, sync: sync && !isStandardOutput(outputfile) }) }
}

async function encode(name: string | undefined, file: string | undefined, flags: EncodeFlags): Promise<void> {
  if (flags.list) return listEncodings()
  const encoding = encodingNamed(name)
  const { input, output } = open(file, flags)
  await encodeText({ encoding, input, output, width: flags.wrap })
  await commit([output])
}

async function decode(name: string | undefined, file: string | undefined, flags: DecodeFlags): Promise<void> {
  if (flags.list) return listEncodings()
  const encoding = encodingNamed(name)
  const { ignoreGarbage = false, lines, newline } = flags
  if (newline && !lines) throw new CommandError('--newline needs --lines', EXIT.usage)
  const { input, output } = open(file, flags)
  const job = { encoding, input, output, ignoreGarbage }
  await (lines ? decodeLines(job, Buffer.from(newline ? '\n' : '')) : decodeText(job))
  await commit([output])
}

function addCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .argument('[name]', 'the encoding, such as base32 or base64url')
    .argument('[file]', 'the file (default, or -: standard input)')
    .option('--list', 'list the encodings')
    .option('-t, --text <text>', `${name} this text instead of a file`)
    .option('-o, --outputfile <out>', 'the file to write (default, or -: standard output)')
    .option('-f, --force', 'overwrite an existing file')
    .addOption(noSyncOption())
}

/** Adds `encode` and `decode` to the program. */
export function addTextCommands(program: Command): void {
  addCommand(program, 'encode')
    .description('write bytes as text')
    .option(
      '-w, --wrap <columns>',
      'end a line after this many characters; 0 for no newline at all (default: one line)',
      integerBetween(0, Number.MAX_SAFE_INTEGER),
    )
    .addHelpText('after', examples('echo hello, world | xcodec encode zbase32', 'xcodec encode base64 -w 76 photo.jpg'))
    .action(encode)
  addCommand(program, 'decode')
    .description('read text back as bytes, also from a PEM block, a data: URL or 0x hex')
    .option('-i, --ignore-garbage', 'skip separators and other characters that are not in the alphabet')
    .option('--lines', 'decode each line by itself')
    .option('--newline', "with --lines, write a newline after each line's bytes")
    .addHelpText(
      'after',
      examples('xcodec decode base64 -o photo.jpg photo.txt', 'xcodec decode zbase32 --text pb1sa5dxfoo8q551pt1yw'),
    )
    .action(decode)
}
