import { readerOf } from '../files/pipes.ts'
import { textOf } from './charset.ts'

/** `textOf` for a stream. */
export async function* passagesOf(
  chunks: AsyncIterable<Uint8Array>,
  _longest: number,
): AsyncGenerator<{ text: string }> {
  for await (const text of textOf({ name: '', read: readerOf(() => chunks) })) yield { text }
}
