// The fast path of `decode`: text that is nothing but symbols and line breaks goes from the input's bytes to the kernel.

import type { FileWriter } from '@x/files/io'
import { defineEncoding, type Encoding } from '@x/radix'
import type { Place } from '@x/radix/pasted'
import { accelerate } from '@x/radix/simd'
import { inputOf, type TextInput } from './charset.ts'

/** The input from the first chunk that the fast path left alone. Without a `start`, that is all of it. */
export interface Remainder {
  input: TextInput
  start?: Place
}

const CHUNK_BYTES = 1 << 18
/** This much of an unfinished line waits for the next chunk, since `data` may yet turn out to be `data:`. */
const UNFINISHED_LINE = 1024
/** More than an incomplete block and the line breaks in it. */
const LONGEST_LEFT_OVER = 64
/** A first line of base64 that is shorter than this may be the title of a PEM block. */
const SHORT_LINE = 40
const LF = 10
const CR = 13

/** The place after `text`, which starts at `place` and has `breakBytes` bytes of CR and LF. */
function placeAfter(place: Place, text: Buffer, breakBytes: number): Place {
  if (!breakBytes) return { line: place.line, column: place.column + text.length }
  if (!text.includes(CR)) return { line: place.line + breakBytes, column: text.length - text.lastIndexOf(LF) }
  let pairs = 0
  for (let at = text.indexOf(CR); at >= 0; at = text.indexOf(CR, at + 1)) if (text[at + 1] === LF) pairs++
  const lastBreak = Math.max(text.lastIndexOf(LF), text.lastIndexOf(CR))
  return { line: place.line + breakBytes - pairs, column: text.length - lastBreak }
}

/** Decodes chunks of the input to the output, up to the first that has padding or any other character. */
export async function decodePlainLines(codec: Encoding, input: TextInput, output: FileWriter): Promise<Remainder> {
  const { symbols, bitOrder, translate } = codec.spec
  const { decodeBlocksInto } = accelerate(defineEncoding({ symbols, bitOrder, translate, ignore: '\r\n' }))
  if (!decodeBlocksInto) return { input }
  const plainCodes = Buffer.from(`${symbols}${translate?.from ?? ''}\r\n`)
  const text = Buffer.allocUnsafeSlow(CHUNK_BYTES)
  const bytes = new Uint8Array(CHUNK_BYTES)
  let start: Place | undefined
  let length = 0

  while (length < text.length) {
    const count = await input.read(text.subarray(length))
    // A terminal can be read again after its end, so the remainder must not ask.
    if (!count) return { input: inputOf(input.name, text.subarray(0, length)), start }
    length += count
    const hasShortLine = !start && text.subarray(0, Math.min(length, SHORT_LINE)).includes(LF)
    if (hasShortLine && codec.bitsPerSymbol === 6) break
    const end = Math.max(text.subarray(0, length).lastIndexOf(LF) + 1, length - UNFINISHED_LINE)
    const { read, written } = decodeBlocksInto(text.subarray(0, end), bytes)
    const leftOver = text.subarray(read, end)
    if (leftOver.length > LONGEST_LEFT_OVER || !leftOver.every((code) => plainCodes.includes(code))) break
    if (!written) continue
    await output.write(bytes.subarray(0, written))
    const symbolCount = (8 * written) / codec.bitsPerSymbol
    start = placeAfter(start ?? { line: 1, column: 1 }, text.subarray(0, read), read - symbolCount)
    text.copyWithin(0, read, length)
    length -= read
  }
  return { input: inputOf(input.name, text.subarray(0, length), input.read), start }
}
