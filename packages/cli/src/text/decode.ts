import type { FileWriter } from '@x/files/io'
import { isValid } from '@x/radix'
import { createPastedTextDecoder, decodePasted, PastedTextError, type PasteOptions } from '@x/radix/pasted'
import { accelerate } from '@x/radix/simd'
import { CommandError, EXIT } from '../errors.ts'
import { type TextInput, textOf } from './charset.ts'
import { ENCODINGS, type NamedEncoding } from './encodings.ts'
import { decodePlainLines, type Remainder } from './plain-lines.ts'

/** What to decode, and how. */
export interface DecodeJob {
  encoding: NamedEncoding
  input: TextInput
  output: FileWriter
  ignoreGarbage: boolean
}

/** The line endings of Windows, Unix and the old Mac OS. */
const LINE_END = /\r\n?|\n/

function pasteOptionsOf({ ignoreGarbage }: DecodeJob): PasteOptions {
  return { alternatives: ENCODINGS, ignoreGarbage, ignoreGarbageFlag: '-i' }
}

/** A fault in text that follows `linesBefore` lines, as "input: line, column: hint". Other errors pass unchanged. */
function failureOf(error: unknown, { name }: TextInput, linesBefore: number = 0): unknown {
  if (!(error instanceof PastedTextError)) return error
  const { line, column, hint } = error
  return new CommandError(`${name}: line ${linesBefore + line}, column ${column}: ${hint}`, EXIT.unreadable)
}

/** Decodes the input as one text. After a fault, the bytes before it have been written. */
export async function decodeText(job: DecodeJob): Promise<void> {
  const { name, codec } = job.encoding
  const isEncoding = 'bitsPerSymbol' in codec
  const { input, start }: Remainder = isEncoding ? await decodePlainLines(codec, job.input, job.output) : job
  const parts: Uint8Array[] = []
  const flush = (): Promise<void> => job.output.write(Buffer.concat(parts.splice(0)))
  const encoding = { name, codec: isEncoding ? accelerate(codec) : codec }
  const decoder = createPastedTextDecoder(encoding, (part) => parts.push(part), { ...pasteOptionsOf(job), start })
  try {
    for await (const text of textOf(input, start && 'utf-8')) {
      decoder.write(text)
      await flush()
    }
    decoder.end()
  } catch (error) {
    throw failureOf(error, input)
  } finally {
    if (parts.length) await flush()
  }
}

/** The lines of the input, as many at a time as have arrived. */
async function* linesOf(input: TextInput): AsyncGenerator<string[]> {
  let held = ''
  for await (const text of textOf(input)) {
    const end = text.lastIndexOf('\n') + 1
    if (end) yield (held + text.slice(0, end)).split(LINE_END).slice(0, -1)
    held = end ? text.slice(end) : held + text
  }
  if (held) yield held.replace(/\r$/, '').split(LINE_END)
}

function decodeLine(line: string, job: DecodeJob): Uint8Array {
  const { codec } = job.encoding
  // Most lines are plain data, and need none of the work that pasted text does.
  const isPlain = /^[\w+/=-]*$/.test(line) && isValid(codec, line)
  return isPlain ? codec.decode(line) : decodePasted(line, job.encoding, pasteOptionsOf(job))
}

/** Decodes each line by itself, and follows its bytes with `separator`. Stops at the first fault. */
export async function decodeLines(job: DecodeJob, separator: Uint8Array): Promise<void> {
  let linesDone = 0
  for await (const lines of linesOf(job.input)) {
    const parts: Uint8Array[] = []
    try {
      for (const line of lines) {
        parts.push(decodeLine(line, job), separator)
        linesDone++
      }
    } catch (error) {
      throw failureOf(error, job.input, linesDone)
    } finally {
      await job.output.write(Buffer.concat(parts))
    }
  }
}
