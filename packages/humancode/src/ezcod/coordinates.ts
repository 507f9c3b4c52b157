// Finds a place in a `geo:` URI (RFC 5870), in the address of a map, or in plain text. It never opens an address.
import { checkType } from '@x/guards'
import type { Coordinates } from './cells.ts'
import { parseDegrees } from './degrees.ts'
import { type CoordinatesRefusal, PlaceError, rejectPlace } from './place-error.ts'

/** The result of `parseCoordinates`. A place that was read can be passed to `encode` as it is. */
export type CoordinatesResult = ({ ok: true } & Coordinates) | CoordinatesRefusal

/** Returns the text of the latitude and then the longitude in an address, a marker in preference to the map's centre. */
type PlaceFinder = (url: URL) => string | undefined

const NUMBER = '[+-]?\\d+(?:\\.\\d+)?'

/** Far longer than the address of any map. */
const MAX_ADDRESS_LENGTH = 8192

/** The first parameter of `names` that holds coordinates and not a name to search for. A label in brackets is dropped. */
function parameter(query: URLSearchParams, ...names: string[]): string | undefined {
  return names.map((name) => query.get(name)?.replace(/^loc:|^ll\.|\s*\(.*\)$/g, '')).find(looksLikeDegrees)
}

/** Whether `text` has a digit, and no letter but a hemisphere. */
function looksLikeDegrees(text: string | undefined): boolean {
  return text !== undefined && /\d/.test(text) && !/[^\P{L}NSEW]/u.test(text)
}

/** The two numbers that `pattern` captures, in which `#` stands for a number. */
function captured(pattern: string, text: string): string | undefined {
  return new RegExp(pattern.replaceAll('#', `(${NUMBER})`)).exec(text)?.slice(1).join(',')
}

function pairOf(query: URLSearchParams, latitude: string, longitude: string): string | undefined {
  return query.has(latitude) && query.has(longitude) ? `${query.get(latitude)};${query.get(longitude)}` : undefined
}

function decodedPath({ pathname }: URL): string {
  return new URLSearchParams(`path=${pathname.replaceAll('&', '%26')}`).get('path') ?? ''
}

function findInGoogle(url: URL): string | undefined {
  const path = decodedPath(url)
  const markers = new Set(path.match(/!3d[^!]+!4d[^!]+/g))
  if (markers.size > 1 || /\/dir\/./.test(path))
    rejectPlace('ambiguous', 'the address has more than one place: give the coordinates of one')
  const searched = /\/(?:place|search)\/([^/]+)/.exec(path)?.[1]
  return (
    captured('!3d#!4d#', path) ??
    parameter(url.searchParams, 'q', 'query', 'destination', 'daddr') ??
    (looksLikeDegrees(searched) ? searched : undefined) ??
    parameter(url.searchParams, 'll', 'center', 'viewpoint') ??
    captured('/@#,#', path)
  )
}

function findInOpenStreetMap({ searchParams, hash }: URL): string | undefined {
  return (
    pairOf(searchParams, 'mlat', 'mlon') ??
    parameter(searchParams, 'query') ??
    captured(String.raw`map=[\d.]+/#/#`, hash) ??
    pairOf(searchParams, 'lat', 'lon')
  )
}

function findInApple({ searchParams }: URL): string | undefined {
  return parameter(searchParams, 'coordinate', 'll', 'q', 'daddr', 'center')
}

function findInWaze({ searchParams }: URL): string | undefined {
  return parameter(searchParams, 'll', 'to')
}

function findInBing({ searchParams }: URL): string | undefined {
  return parameter(searchParams, 'q') ?? captured('^#~#', searchParams.get('cp') ?? '')
}

/** GeoHack is where Wikipedia's coordinates link to. */
function findInGeoHack({ searchParams }: URL): string | undefined {
  return /^[\d._]+[NS]_[\d._]+[EW]|^[\d.-]+;[\d.-]+/.exec(searchParams.get('params') ?? '')?.[0].replaceAll('_', ' ')
}

/** Sites differ in which number comes first, so only known ones are read. */
const MAPS: { hosts: RegExp; find: PlaceFinder }[] = [
  { hosts: /(^|\.)google(\.com?)?\.\w+$/, find: findInGoogle },
  { hosts: /(^|\.)(openstreetmap|osm)\.org$/, find: findInOpenStreetMap },
  { hosts: /^maps\.apple\.com$/, find: findInApple },
  { hosts: /(^|\.)waze\.com$/, find: findInWaze },
  { hosts: /(^|\.)bing\.com$/, find: findInBing },
  { hosts: /^geohack\.toolforge\.org$/, find: findInGeoHack },
]

function urlOf(address: string): URL {
  try {
    return new URL(address)
  } catch {
    return rejectPlace('malformed', `"${address.slice(0, 80)}" is not a valid address`)
  }
}

function findInAddress(address: string): string {
  const url = urlOf(address)
  const host = url.hostname
  if (/(^|\.)goo\.gl$/.test(host) || /^\/(go|p)\//.test(url.pathname)) {
    rejectPlace(
      'no-coordinates',
      'a short link has no coordinates in it: open it, and copy the address or the coordinates from the map',
    )
  }
  const find = MAPS.find(({ hosts }) => hosts.test(host))?.find
  if (!find)
    rejectPlace(
      'ambiguous',
      `it is not known whether ${host} puts the latitude or the longitude first: give the coordinates`,
    )
  return (
    find(url) ??
    rejectPlace('no-coordinates', `this address on ${host} has no coordinates in it: copy them from the map`)
  )
}

function findInGeoUri(uri: string): string {
  const [path, search] = uri.split('?')
  const system = /;crs=([^;]*)/i.exec(path)?.[1] ?? 'wgs84'
  if (system.toLowerCase() !== 'wgs84')
    rejectPlace('malformed', `the geo: URI is in "${system}", but only wgs84 can be read`)
  const query = new URLSearchParams(search)
  const place = parameter(query, 'q') ?? captured(`^geo:#, ?#(?:,${NUMBER})?(?:;|$)`, path.toLowerCase())
  // Android writes 0,0 when the place is a name to search for.
  if (!place || (query.has('q') && !/[1-9]/.test(place)))
    rejectPlace('no-coordinates', 'the geo: URI has no coordinates in it')
  return place
}

function findCoordinates(typed: string): Coordinates {
  const text = typed.trim().replace(/^[<"'](\w+:.*)[>"']$/, '$1')
  if (/^geo:/i.test(text)) return parseDegrees(findInGeoUri(text))
  if (/^https?:/i.test(text)) return parseDegrees(findInAddress(text))
  return parseDegrees(/^[a-z]{3,}(\.[a-z]+)+\//i.test(text) ? findInAddress(`https://${text}`) : typed)
}

function checkRange(name: string, degrees: number, limit: number): void {
  if (Math.abs(degrees) <= limit) return
  rejectPlace('out-of-range', `${name} must be a number from ${-limit} to ${limit}, got ${degrees}`)
}

/**
 * Reads a place as people paste it: decimal degrees, degrees with minutes and seconds, a `geo:` URI, or the address of
 * a page of Google Maps, OpenStreetMap, Apple Maps, Bing Maps, Waze or GeoHack. It never opens an address, and rejects
 * text that could mean two places. No string makes it throw.
 *
 * @param text - What was typed or pasted, with the latitude first unless hemispheres say otherwise.
 * @throws `TypeError` if `text` is not a string.
 * @example
 * ```ts
 * import { createEzcod, parseCoordinates } from '@x/humancode/ezcod'
 *
 * const place = parseCoordinates('53°30′N 113°48′W')
 * place.ok && createEzcod({ parity: 3 }).encode(place) // => 'R3U 06B MJ3.JXR'
 * ```
 */
export function parseCoordinates(text: string): CoordinatesResult {
  checkType('text', text, 'string')
  try {
    if (text.length > MAX_ADDRESS_LENGTH) rejectPlace('malformed', 'cannot read so long a text as a place')
    const { latitude, longitude } = findCoordinates(text)
    checkRange('latitude', latitude, 90)
    checkRange('longitude', longitude, 180)
    return { ok: true, latitude, longitude }
  } catch (error) {
    if (!(error instanceof PlaceError)) throw error
    return { ok: false, reason: error.reason, message: error.message }
  }
}
