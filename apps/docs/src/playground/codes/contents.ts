import { type Ezcod, parseCoordinates } from '@x/humancode/ezcod'
import { hex } from '@x/radix'

/** What a visitor can put into a code, as the text of a field. */
export interface Content {
  label: string
  sample: string
  random(): string
  /** The code that holds `text`, or why there is none. */
  issue(text: string): { code: string; problem?: undefined } | { code?: undefined; problem: string }
}

/** As many bytes as `sample` has, in hex. Fewer digits are filled with zeros. */
export function hexContent(codec: { encode(data: Uint8Array): string }, sample: string): Content {
  const { length } = sample
  return {
    label: `Your data, as up to ${length} hex digits`,
    sample,
    random: (): string => hex.encode(crypto.getRandomValues(new Uint8Array(length / 2))),
    issue(text: string): ReturnType<Content['issue']> {
      const digits = text.replace(/\s/g, '').replace(/^0x/i, '')
      const stranger = /[^\da-f]/iu.exec(digits)
      if (stranger) return { problem: `"${stranger[0]}" is not a hex digit` }
      if (digits.length > length) return { problem: `this code holds ${length} hex digits, not ${digits.length}` }
      return { code: codec.encode(hex.decode(digits.toLowerCase().padEnd(length, '0'))) }
    },
  }
}

/** A place in any form that `parseCoordinates` reads. */
export function placeContent(codec: Ezcod, sample: string): Content {
  const anyDegrees = (limit: number): string => ((2 * Math.random() - 1) * limit).toFixed(5)
  return {
    label: 'Your place, as coordinates or the address of a map',
    sample,
    random: (): string => `${anyDegrees(90)}, ${anyDegrees(180)}`,
    issue(text: string): ReturnType<Content['issue']> {
      const place = parseCoordinates(text)
      return place.ok ? { code: codec.encode(place) } : { problem: place.message }
    },
  }
}
