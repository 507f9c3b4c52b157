import type { FileWriter } from '@x/files/io'
import type { Wrap } from '@x/radix'
import { accelerate, wrapLinesInPlace } from '@x/radix/simd'
import { CommandError } from '../errors.ts'
import type { TextInput } from './charset.ts'
import type { NamedEncoding } from './encodings.ts'

/** What to encode, and how. */
export interface EncodeJob {
  encoding: NamedEncoding
  input: TextInput
  output: FileWriter
  /** The width of a line. As in coreutils, 0 leaves out even the final newline. Default: one line. */
  width?: number
}

/** How a codec takes its input. */
interface Encoder {
  /** Before the end of the input, only a multiple of this many bytes can be encoded. */
  unitBytes: number
  /** The most bytes that are read at a time. */
  chunkBytes: number
  /** Writes the text of `bytes` and returns its length. */
  encodeInto(bytes: Uint8Array, text: Buffer): number
}

/** Small enough for a chunk and its text to stay in the processor's cache. */
const CHUNK_BYTES = 1 << 17
/** No encoding of the command writes more characters than hex does. */
const MAX_CHARACTERS_PER_BYTE = 2

function encoderOf({ name, codec, sizeAdvice }: NamedEncoding): Encoder {
  if ('bitsPerSymbol' in codec) {
    // Eight symbols hold as many bytes as one has bits.
    return { unitBytes: codec.bitsPerSymbol, chunkBytes: CHUNK_BYTES, encodeInto: accelerate(codec).encodeInto }
  }
  const encodeInto = (bytes: Uint8Array, text: Buffer): number => {
    try {
      return text.write(codec.encode(bytes), 'latin1')
    } catch (error) {
      throw error instanceof RangeError ? new CommandError(`${name} ${sizeAdvice}`) : error
    }
  }
  if ('blockBytes' in codec) return { unitBytes: codec.blockBytes, chunkBytes: CHUNK_BYTES, encodeInto }
  // The input is one number, so a full chunk is one byte too many.
  return { unitBytes: codec.maxBytes + 1, chunkBytes: codec.maxBytes + 1, encodeInto }
}

function wrapOf({ encoding: { wrap }, width = wrap?.width ?? Number.MAX_SAFE_INTEGER }: EncodeJob): Wrap {
  return width ? { width, separator: wrap?.separator ?? '\n' } : { width: Number.MAX_SAFE_INTEGER, separator: '' }
}

/** Writes the text of the input in lines, and ends the last line too. No input makes no line. */
export async function encodeText(job: EncodeJob): Promise<void> {
  const { unitBytes, chunkBytes, encodeInto } = encoderOf(job.encoding)
  const wrap = wrapOf(job)
  const bytes = new Uint8Array(chunkBytes)
  const text = Buffer.allocUnsafeSlow(MAX_CHARACTERS_PER_BYTE * chunkBytes * (1 + wrap.separator.length))
  let held = 0
  let column = 0

  for (let hasEnded = false; !hasEnded; ) {
    const count = await job.input.read(bytes.subarray(held))
    const length = held + count
    hasEnded = count === 0
    held = hasEnded ? 0 : length % unitBytes
    if (length === held && !hasEnded) continue
    const textLength = encodeInto(bytes.subarray(0, length - held), text)
    await job.output.write(text.subarray(0, wrapLinesInPlace(text, textLength, wrap, column)))
    column = (column + textLength) % wrap.width
    bytes.copyWithin(0, length - held, length)
  }
  if (column) await job.output.write(Buffer.from(wrap.separator))
}
