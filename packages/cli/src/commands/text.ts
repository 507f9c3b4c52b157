import { existsSync } from 'node:fs'
import { FileError, type FileOpener, type FileWriter, withFiles } from '@x/files/io'
import type { Command } from 'commander'
import { examples, integerBetween, noSyncOption } from '../arguments.ts'
import { withCall } from '../call.ts'
import { CommandError, describeProblem, EXIT } from '../errors.ts'
import { inputPath, isStoredFile, outputPath } from '../paths.ts'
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

function openText(open: FileOpener, file: string | undefined, text: string | undefined): TextInput {
  if (text !== undefined) {
    if (file !== undefined) throw new CommandError('give either a file or --text, not both', EXIT.usage)
    return inputOf('--text', Buffer.from(text))
  }
  try {
    return open.read(inputPath(file ?? '-'))
  } catch (error) {
    if (!(error instanceof FileError) || !file || file === '-' || existsSync(file)) throw error
    throw new CommandError(`${describeProblem(error.problem)} (for the argument itself, use --text)`)
  }
}

function convert(
  file: string | undefined,
  { text, outputfile = '-', force, sync }: TextFlags,
  work: (input: TextInput, output: FileWriter) => Promise<void>,
): Promise<void> {
  const path = outputPath(outputfile)
  return withCall({ writesFiles: isStoredFile(path), showsProgress: false }, (options) =>
    withFiles((open) => work(openText(open, file, text), open.write(path)), {
      ...options,
      force,
      sync: sync && path !== 1,
    }),
  )
}

async function encode(name: string | undefined, file: string | undefined, flags: EncodeFlags): Promise<void> {
  if (flags.list) return listEncodings()
  const encoding = encodingNamed(name)
  await convert(file, flags, (input, output) => encodeText({ encoding, input, output, width: flags.wrap }))
}

async function decode(name: string | undefined, file: string | undefined, flags: DecodeFlags): Promise<void> {
  if (flags.list) return listEncodings()
  const encoding = encodingNamed(name)
  const { ignoreGarbage = false, lines, newline } = flags
  if (newline && !lines) throw new CommandError('--newline needs --lines', EXIT.usage)
  await convert(file, flags, (input, output) => {
    const job = { encoding, input, output, ignoreGarbage }
    return lines ? decodeLines(job, Buffer.from(newline ? '\n' : '')) : decodeText(job)
  })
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
