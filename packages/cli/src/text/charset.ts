import type { FileReader } from '@x/files/io'

/** Where the bytes of a text come from. */
export type TextInput = FileReader

const CHUNK_BYTES = 1 << 18

/** UTF-16 shows in its byte-order mark, or else in the zero byte beside its first character. */
export function charsetOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8'
}

/** An input that gives `bytes`, and then whatever `rest` gives. */
export function inputOf(name: string, bytes: Uint8Array, rest?: TextInput['read']): TextInput {
  let unread = bytes
  return {
    name,
    async read(into: Uint8Array): Promise<number> {
      if (!unread.length) return rest ? rest(into) : 0
      const count = Math.min(into.length, unread.length)
      into.set(unread.subarray(0, count))
      unread = unread.subarray(count)
      return count
    },
  }
}

/** Reads the input as pieces of text, in `charset` or else in UTF-8 or UTF-16. Drops a byte-order mark. */
export async function* textOf(input: TextInput, charset?: string): AsyncGenerator<string> {
  const buffer = new Uint8Array(CHUNK_BYTES)
  let length = await input.read(buffer)
  if (length === 1) length += await input.read(buffer.subarray(1))
  const decoder = new TextDecoder(charset ?? charsetOf(buffer.subarray(0, length)))
  for (; length; length = await input.read(buffer)) yield decoder.decode(buffer.subarray(0, length), { stream: true })
  yield decoder.decode()
}
