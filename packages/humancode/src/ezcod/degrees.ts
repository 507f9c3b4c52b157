// Reads a latitude and a longitude as people write them. The text is cut in two at every possible point, and it is
// accepted if exactly one place results.
import type { Coordinates } from './cells.ts'
import { rejectPlace } from './place-error.ts'

/** Half of a place, in the parts that were written. */
interface Angle {
  text: string
  sign: string
  /** `N`, `S`, `E`, `W` or nothing. */
  hemisphere: string
  startsWithHemisphere: boolean
  /** Degrees, then any minutes and seconds. */
  numbers: string[]
}

/** A separator, or the point after a unit or beside a hemisphere, where none is needed. */
const CUT = / ?[,;/] ?| |(?<=[NSEW°'"])|(?=[NSEW])/g

/** Far longer than any place. */
const MAX_LENGTH = 200

/** Matches an angle. It is built when needed, so that a bundle without `parseCoordinates` leaves it out. */
function anglePattern(): RegExp {
  const number = String.raw`\d+(?:\.\d*|,\d+)?|\.\d+`
  const degrees = `(?<degrees>(?:${number})(?:E[+-]?\\d+)?)`
  const seconds = `(?:(?: ?' ?|[ :])(?<seconds>${number})(?: ?")?| ?')?`
  const minutes = `(?:(?<mark> ?° ?|[ :])(?<minutes>${number})${seconds}| ?°)?`
  return new RegExp(`^(?:(?<before>[NSEW]) ?)?(?<sign>[+-]?)${degrees}${minutes}(?: ?(?<after>[NSEW]))?$`)
}

/** `text` in upper case, with one spelling of each unit, hemisphere and dash, and without the punctuation around it. */
function normalize(text: string): string {
  return text
    .replace(/[º˚]|\s*deg(?:rees?)?\b/gi, '°')
    .replace(/[’‘´]/g, "'")
    .normalize('NFKC')
    .replaceAll('′', "'")
    .replace(/[”“]|''/g, '"')
    .replace(/\p{Dash}/gu, '-')
    .replace(/[()[\]\p{Default_Ignorable_Code_Point}]/gu, '')
    .toUpperCase()
    .replace(/NORTH|SOUTH|EAST|WEST/g, (word) => word[0])
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^COORDINATES: ?|\.$/g, '')
    .replace(/^(["'])(.*)\1$/, '$2')
}

function angleOf(text: string): Angle | undefined {
  const parts = anglePattern().exec(text)?.groups
  if (!parts) return undefined
  const { before = '', after = '', sign, mark, degrees, minutes, seconds } = parts
  const hemisphere = before + after
  const numbers = [degrees, minutes, seconds].filter(Boolean)
  // Only the last number can have a fraction, and bare numbers are minutes only beside a hemisphere.
  if (hemisphere.length > 1 || numbers.slice(0, -1).some((number) => /\D/.test(number))) return undefined
  if (mark === ' ' && !hemisphere) return undefined
  return { text, sign, hemisphere, startsWithHemisphere: before !== '', numbers }
}

/** Whether two angles are written in ways that go together. A lone hemisphere must follow its angle, in the usual order. */
function arePair(first: Angle, second: Angle): boolean {
  const both = first.text + second.text
  if (both.includes(',') && both.includes('.')) return false
  if (first.hemisphere && second.hemisphere) return true
  if (first.startsWithHemisphere || second.startsWithHemisphere) return false
  return !/[EW]/.test(first.hemisphere) && !/[NS]/.test(second.hemisphere)
}

function degreesOf({ text, sign, hemisphere, numbers }: Angle): number {
  if (sign && hemisphere) rejectPlace('malformed', `"${text}" has both a sign and a hemisphere: give one`)
  const [degrees, minutes = 0, seconds = 0] = numbers.map((number) => Number(number.replace(',', '.')))
  if (minutes >= 60 || seconds >= 60) rejectPlace('malformed', `"${text}" has minutes or seconds of 60 or more`)
  const size = degrees + minutes / 60 + seconds / 3600
  return sign === '-' || /[SW]/.test(hemisphere) ? -size : size
}

function placeOf(first: Angle, second: Angle): Coordinates {
  const hemispheres = first.hemisphere + second.hemisphere
  if (/[NS]{2}/.test(hemispheres)) rejectPlace('malformed', `"${first.text}" and "${second.text}" are both latitudes`)
  if (/[EW]{2}/.test(hemispheres)) rejectPlace('malformed', `"${first.text}" and "${second.text}" are both longitudes`)
  const [latitude, longitude] = /[EW]/.test(first.hemisphere) ? [second, first] : [first, second]
  return { latitude: degreesOf(latitude), longitude: degreesOf(longitude) }
}

/** The place in normalized text, or `undefined` if it has none. Throws if it is ambiguous or contradicts itself. */
function findPlace(text: string): Coordinates | undefined {
  const places = new Map<string, Coordinates>()
  for (const { 0: cut, index } of text.matchAll(CUT)) {
    const first = angleOf(text.slice(0, index))
    const second = angleOf(text.slice(index + cut.length))
    if (!first || !second || !arePair(first, second)) continue
    if (cut === ',' && /\d,\d/.test(text.slice(index - 1, index + 2)) && (first.text + second.text).includes(',')) {
      rejectPlace(
        'ambiguous',
        `"${text}" is ambiguous, because a comma may be a decimal comma: put a semicolon between the two numbers`,
      )
    }
    const place = placeOf(first, second)
    places.set(`${place.latitude},${place.longitude}`, place)
  }
  if (places.size > 1)
    rejectPlace('ambiguous', `"${text}" is ambiguous: it could be ${[...places.keys()].join(' or ')}`)
  return [...places.values()][0]
}

/** Whether two places differ by no more than rounding to whole minutes explains. */
function areClose(a: Coordinates, b: Coordinates): boolean {
  return Math.max(Math.abs(a.latitude - b.latitude), Math.abs(a.longitude - b.longitude)) <= 1 / 60
}

/** Wikipedia's coordinates are copied as one place in several forms, with ` / ` between them and the most exact last. */
function findRepeatedPlace(text: string): Coordinates | undefined {
  const places = text.split(' / ').map(findPlace)
  const last = places[places.length - 1]
  if (!last || places.includes(undefined)) return undefined
  if (places.some((place) => place && !areClose(place, last)))
    rejectPlace('ambiguous', `"${text}" has more than one place: give one`)
  return last
}

function adviceFor(text: string): string {
  if (/\d[ °'"]*O\b|\bO ?\d/.test(text)) return 'O is east in some languages and west in others, so write E or W'
  if (/^[\d .,;+-]+$/.test(text) && /^([^ ,;]+[ ,;]+){2,}[^ ,;]+$/.test(text)) {
    return 'it is ambiguous with more than two numbers, so mark minutes and seconds, and leave out any altitude'
  }
  return 'write them as 48.8584,2.2945 or 48°51′30″N 2°17′40″E'
}

/** Reads `-33.9,151.2`, `48,8584; 2,2945`, `N48.8584 E2.2945`, `48°51′30″N 2°17′40″E` and so on. Does not check their range. */
export function parseDegrees(typed: string): Coordinates {
  const text = normalize(typed.slice(0, 2 * MAX_LENGTH))
  const place = typed.trim().length <= MAX_LENGTH && (findPlace(text) ?? findRepeatedPlace(text))
  return (
    place ||
    rejectPlace(
      'malformed',
      `cannot read "${typed.trim().slice(0, 80)}" as a latitude and a longitude: ${adviceFor(text)}`,
    )
  )
}
