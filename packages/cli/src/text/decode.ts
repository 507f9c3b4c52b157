import type { WholeNumberEncoding } from '@x/basex'
import { decoderStream, defineEncoding } from '@x/radix'
import type { NamedEncoding } from './encodings.ts'
import { located } from './faults.ts'
import { LINE_END, passagesOf } from './passages.ts'
import { chaffOf, createSieve } from './sieve.ts'

/** What to decode, and how. */
export interface DecodeJob {
  encoding: NamedEncoding
  /** For messages. */
  source: string
  input: AsyncIterable<Uint8Array>
  output: WritableStream<Uint8Array>
  ignoreGarbage: boolean
}

type Codec = NamedEncoding['codec']

const LONGEST_LINE = 65536
/** A decoder of blocks reports no fault further back than this. */
const BLOCK_REACH = 128

/** `codec`, reporting the first fault in the text even if its length is wrong too, as one that ignores something does. */
function inReadingOrder(codec: Codec): Codec {
  return 'bitsPerSymbol' in codec ? defineEncoding({ ...codec.spec, ignore: '\n' }) : codec
}

function wholeNumberStream(codec: WholeNumberEncoding): TransformStream<string, Uint8Array> {
  let text = ''
  return new TransformStream({
    transform(chunk: string): void {
      text += chunk
      // Too long in any base, so this throws, and the rest need not be read.
      if (text.length > 8 * codec.maxBytes) codec.decode(text)
    },
    flush: (controller: TransformStreamDefaultController<Uint8Array>): void => controller.enqueue(codec.decode(text)),
  })
}

/** Decodes the input as one text, and closes the output. The bytes before a fault have been written. */
export async function decodeText({ encoding, source, input, output, ignoreGarbage }: DecodeJob): Promise<void> {
  const codec = inReadingOrder(encoding.codec)
  const sieve = createSieve(chaffOf(encoding.codec.spec, ignoreGarbage))
  const decoder = 'maxBytes' in codec ? wholeNumberStream(codec) : decoderStream(codec)
  const reach = 'maxBytes' in codec ? Infinity : BLOCK_REACH
  const writer = decoder.writable.getWriter()
  const feed = async (): Promise<void> => {
    for await (const passage of passagesOf(input, LONGEST_LINE)) {
      await writer.write(sieve.sift(passage))
      sieve.forget(sieve.count - reach)
    }
    await writer.close()
  }
  // Whatever stops the feeding ends the piping too, once that has written what it holds.
  feed().catch((error: unknown) => writer.abort(error))
  try {
    await decoder.readable.pipeTo(output)
  } catch (error) {
    throw located(error, source, sieve, encoding)
  }
}

/** Decodes each line by itself, follows its bytes with `separator`, and closes the output. Stops at the first fault. */
export async function decodeLines(job: DecodeJob, separator: Uint8Array): Promise<void> {
  const { encoding, source, input, output, ignoreGarbage } = job
  const codec = inReadingOrder(encoding.codec)
  const chaff = chaffOf(encoding.codec.spec, ignoreGarbage)
  const writer = output.getWriter()
  for await (const passage of passagesOf(input, Infinity)) {
    const lines = passage.text.split(LINE_END)
    if (!lines[lines.length - 1]) lines.pop()
    const parts: Uint8Array[] = []
    try {
      for (const [i, text] of lines.entries()) {
        const sieve = createSieve(chaff)
        try {
          parts.push(codec.decode(sieve.sift({ text, line: passage.line + i, column: 1 })), separator)
        } catch (error) {
          throw located(error, source, sieve, encoding)
        }
      }
    } finally {
      await writer.write(Buffer.concat(parts))
    }
  }
  await writer.close()
}
