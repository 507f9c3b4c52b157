import { withoutBlanks } from './characters.ts'
import type { Place } from './options.ts'
import { placeAfter } from './places.ts'

/** One character of the pasted text. */
export interface Spot extends Place {
  position: number
  /** Empty at the end of the text. */
  character: string
}

/** The recent parts of a text, kept to trace a fault in the data back to its line and column. */
export interface History {
  /** Adds the next part, with a copy in which all that is not data is blank, and returns its data. */
  add(text: string, blanked: string): string
  /** The character at `position` in the whole text, which must be in the last part. */
  spotAt(position: number): Spot
  /** The character that is number `index` of the data, or else the place after the last. */
  spotOfData(index: number): Spot
  /** The data of the recent parts, and whether no earlier data has been forgotten. */
  recentData(): { data: string; isFromStart: boolean }
}

interface Part {
  text: string
  blanked: string
  place: Place
  position: number
  /** How many characters of data came before it, and how many up to its end. */
  dataStart: number
  dataEnd: number
}

/** A history of text from `start` on, which keeps at least the last `reach` characters of data. */
export function createHistory(start: Place, reach: number): History {
  let last: Part = { text: '', blanked: '', place: start, position: 0, dataStart: 0, dataEnd: 0 }
  const withData: Part[] = []

  function spotIn({ text, place, position }: Part, index: number): Spot {
    const [character = ''] = text.slice(index, index + 2)
    return { ...placeAfter(place, text.slice(0, index)), position: position + index, character }
  }

  return {
    add(text: string, blanked: string): string {
      const place = placeAfter(last.place, last.text)
      const data = withoutBlanks(blanked)
      const dataEnd = last.dataEnd + data.length
      while (withData.length && withData[0].dataEnd < last.dataEnd - reach) withData.shift()
      last = { text, blanked, place, position: last.position + last.text.length, dataStart: last.dataEnd, dataEnd }
      if (data) withData.push(last)
      return data
    },
    spotAt: (position: number): Spot => spotIn(last, position - last.position),
    spotOfData(index: number): Spot {
      const known = Math.min(index, last.dataEnd - 1)
      const part = withData.find(({ dataEnd }) => known < dataEnd)
      if (!part) return spotIn(last, 0)
      let at = -1
      for (let count = part.dataStart; count <= known; ) if (!'\r\n'.includes(part.blanked[++at])) count++
      return spotIn(part, at + index - known)
    },
    recentData: (): { data: string; isFromStart: boolean } => ({
      data: withoutBlanks(withData.map(({ blanked }) => blanked).join('')),
      isFromStart: !withData[0]?.dataStart,
    }),
  }
}
