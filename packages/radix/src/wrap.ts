import { checkBytes, checkInteger, checkObject, checkType } from '@x/guards'
import { checkRoom, type Encoding } from './engine.ts'
import type { Wrap } from './spec.ts'

/** `text` with `separator` after every `width` characters and after a shorter last line. Any width from 1 will do. */
export function wrapLines(text: string, wrap: Wrap): string {
  checkType('text', text, 'string')
  checkObject('wrap', wrap)
  const { width, separator } = wrap
  checkInteger('wrap.width', width, 1, Infinity)
  checkType('wrap.separator', separator, 'string')
  const lines: string[] = []
  for (let at = 0; at < text.length; at += width) lines.push(text.slice(at, at + width))
  lines.push('')
  return lines.join(separator)
}

/** `oneLine` with its output cut into lines. Decoding is left as it is. */
export function withWrap(oneLine: Encoding, wrap: Wrap): Encoding {
  const { width, separator } = wrap
  const encodedLength = (byteLength: number): number => {
    const length = oneLine.encodedLength(byteLength)
    return length + Math.ceil(length / width) * separator.length
  }
  return {
    ...oneLine,
    encodedLength,
    encode: (bytes: Uint8Array): string => wrapLines(oneLine.encode(bytes), wrap),
    encodeInto(bytes: Uint8Array, out: Uint8Array): number {
      checkBytes('bytes', bytes)
      const length = encodedLength(bytes.length)
      checkRoom(out, length)
      // Lines move apart from the last one back, so that none lands on text that has yet to move.
      for (let end = oneLine.encodeInto(bytes, out), target = length; end > 0; ) {
        const start = end - (end % width || width)
        for (let i = separator.length; i--; ) out[--target] = separator.charCodeAt(i)
        target -= end - start
        out.copyWithin(target, start, end)
        end = start
      }
      return length
    },
  }
}
