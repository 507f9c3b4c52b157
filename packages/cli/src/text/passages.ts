/** A place in the input, counted from 1. */
export interface Place {
  line: number
  column: number
}

/** A part of the input, and where it starts. Each end is at the edge of a line, or between two marks on a long one. */
export interface Passage extends Place {
  text: string
}

/** The line endings of Windows, Unix and the old Mac OS. */
export const LINE_END = /\r\n?|\n/

/** How far back from the end of a long line to look for a place to cut it. */
const CUT_RANGE = 1024

/** UTF-16 shows in its byte-order mark, or else in the zero byte beside its first character. */
function charsetOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8'
}

async function* textOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let start = Buffer.alloc(0)
  let decoder: TextDecoder | undefined
  for await (const chunk of chunks) {
    if (decoder) {
      yield decoder.decode(chunk, { stream: true })
      continue
    }
    start = Buffer.concat([start, chunk])
    if (start.length < 2) continue
    decoder = new TextDecoder(charsetOf(start))
    yield decoder.decode(start, { stream: true })
  }
  yield decoder ? decoder.decode() : start.toString()
}

/** The place that follows `text`, which starts at `start`. */
export function placeAfter(start: Place, text: string): Place {
  // Splitting at a string is several times as fast as at a pattern.
  const lines = text.split(text.includes('\r') ? LINE_END : '\n')
  const column = (lines.length > 1 ? 1 : start.column) + lines[lines.length - 1].length
  return { line: start.line + lines.length - 1, column }
}

/** Late in `text`, between two marks if there are any, so that no space is taken for the edge of a line. */
function cutInLine(text: string): number {
  for (let cut = text.length - 1; cut > text.length - CUT_RANGE; cut--) {
    if (/^\S\S/.test(text.slice(cut - 1, cut + 1))) return cut
  }
  return text.length - 1
}

/** Reads UTF-8 or UTF-16 as passages of whole lines, but for lines longer than `longestLine`. Drops a byte-order mark. */
export async function* passagesOf(chunks: AsyncIterable<Uint8Array>, longestLine: number): AsyncGenerator<Passage> {
  let place: Place = { line: 1, column: 1 }
  let held = ''
  for await (const text of textOf(chunks)) {
    const lineEnd = text.lastIndexOf('\n') + 1
    const before = held.length
    held += text
    if (!lineEnd && held.length <= longestLine) continue
    const passage = { ...place, text: held.slice(0, lineEnd ? before + lineEnd : cutInLine(held)) }
    held = held.slice(passage.text.length)
    place = placeAfter(place, passage.text)
    yield passage
  }
  if (held) yield { ...place, text: held }
}
