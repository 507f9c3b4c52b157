import type { Coordinates } from '@x/humancode/ezcod'
import { CommandError, EXIT } from '../errors.ts'

const DEGREES = String.raw`([+-]?)((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(?:\s*°)?`
const PLACE = new RegExp(String.raw`^${DEGREES}(?:\s*([NS]))?(?:\s*[,;]\s*|\s+)${DEGREES}(?:\s*([EW]))?$`, 'i')

function degreesOf(sign: string, size: string, hemisphere: string = ''): number {
  if (sign && hemisphere) {
    throw new CommandError(`"${sign}${size}${hemisphere}" has both a sign and a hemisphere: give one`, EXIT.usage)
  }
  return sign === '-' || /[SW]/i.test(hemisphere) ? -Number(size) : Number(size)
}

/** Reads `-33.9,151.2`, `(-33.9, 151.2)`, `33.9°S 151.2°E` and the like. Does not check their range. */
export function parseCoordinates(text: string): Coordinates {
  const plain = text
    .normalize('NFKC')
    .replace(/\p{Dash}/gu, '-')
    .replace(/[()[\]\p{Default_Ignorable_Code_Point}]/gu, '')
    .trim()
  const parts = plain.length < 200 && PLACE.exec(plain)
  if (!parts) {
    const expected = 'a latitude and a longitude in degrees with decimal points, such as 53.5,-113.8'
    throw new CommandError(`expected ${expected}, got "${plain.slice(0, 80)}"`, EXIT.usage)
  }
  return { latitude: degreesOf(parts[1], parts[2], parts[3]), longitude: degreesOf(parts[4], parts[5], parts[6]) }
}
