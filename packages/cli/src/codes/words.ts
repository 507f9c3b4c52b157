import { createInterface } from 'node:readline'
import { withFiles } from '@x/files/io'
import { CommandError, EXIT } from '../errors.ts'
import { inputPath } from '../paths.ts'
import { type TextInput, textOf } from '../text/charset.ts'

/** Far more than any code takes, so that a wrong file is not read to its end. */
const MAX_INPUT_LENGTH = 65536

/** At a terminal, Enter ends the input. */
async function readLine(): Promise<string> {
  const lines = createInterface({ input: process.stdin })
  const { value = '' } = await lines[Symbol.asyncIterator]().next()
  lines.close()
  return value
}

async function readAll(input: TextInput, maxLength: number): Promise<string> {
  const { name } = input
  let text = ''
  for await (const piece of textOf(input)) {
    text += piece
    if (text.length >= maxLength) throw new CommandError(`${name} is far too long`, EXIT.unreadable)
  }
  if (text.includes('\ufffd')) throw new CommandError(`${name} is not UTF-8 or UTF-16 text`, EXIT.unreadable)
  return text
}

/** The text of a file, or of standard input for `-`. Throws if it is not UTF-8 or UTF-16, or reaches `maxLength`. */
export function readText(path: string, maxLength: number): Promise<string> {
  return withFiles((open) => readAll(open.read(inputPath(path)), maxLength))
}

/** The arguments joined by spaces. With none, or `-`, it is standard input without the white space at its end. */
export async function readWords(words: string[]): Promise<string> {
  const text = words.join(' ')
  if (words.length && text !== '-') return text
  return (await (process.stdin.isTTY ? readLine() : readText('-', MAX_INPUT_LENGTH))).trimEnd()
}
