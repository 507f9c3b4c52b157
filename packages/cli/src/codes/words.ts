import { CommandError, EXIT } from '../errors.ts'
import { openInput } from '../input.ts'

/** Far more than any code takes, so that a wrong file is not read to its end. */
const MAX_INPUT_BYTES = 65536

const BYTE_ORDER_MARKS: Record<string, string> = { fffe: 'utf-16le', feff: 'utf-16be' }

function textOf(bytes: Buffer): string {
  const encoding = BYTE_ORDER_MARKS[bytes.toString('hex', 0, 2)] ?? 'utf-8'
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes)
    if (!text.includes('\0')) return text
  } catch {
    // Reported below, as is UTF-16 that has no mark.
  }
  throw new CommandError('standard input is not text in UTF-8, or in UTF-16 with a byte-order mark', EXIT.unreadable)
}

async function readStandardInput(): Promise<string> {
  let bytes = Buffer.alloc(0)
  for await (const chunk of openInput('-', MAX_INPUT_BYTES).stream) {
    bytes = Buffer.concat([bytes, chunk])
    if (bytes.length > MAX_INPUT_BYTES) throw new CommandError('standard input is far too long', EXIT.unreadable)
    // A terminal hands over a line at a time, and its user expects Enter to be enough.
    if (process.stdin.isTTY) break
  }
  return textOf(bytes).replace(/\r?\n$/, '')
}

/** The arguments joined by spaces. With none, or `-`, it is standard input without its final line break. */
export async function readWords(words: string[]): Promise<string> {
  const text = words.join(' ')
  return !words.length || text === '-' ? readStandardInput() : text
}
