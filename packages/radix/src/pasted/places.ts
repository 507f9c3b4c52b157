import type { Place } from './options.ts'

/** The place that follows `text`, which starts at `start`. A line may end in LF, CR LF or CR. */
export function placeAfter(start: Place, text: string): Place {
  // Splitting at a string is several times as fast as at a pattern.
  const lines = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n')
  const column = (lines.length > 1 ? 1 : start.column) + lines[lines.length - 1].length
  return { line: start.line + lines.length - 1, column }
}
