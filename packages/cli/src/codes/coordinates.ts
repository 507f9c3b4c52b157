// Finds a place in a `geo:` URI (RFC 5870), in the address of a map, or in plain text. It never opens an address.
import type { Coordinates } from '@x/humancode/ezcod'
import { parseDegrees, rejectPlace } from './degrees.ts'

/** Returns the text of the latitude and then the longitude in an address, a marker in preference to the map's centre. */
type PlaceFinder = (url: URL) => string | undefined

const NUMBER = String.raw`[+-]?\d+(?:\.\d+)?`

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
    rejectPlace('the address has more than one place: give the coordinates of one')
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

function findInAddress(address: string): string {
  if (!URL.canParse(address)) rejectPlace(`"${address.slice(0, 80)}" is not a valid address`)
  const url = new URL(address)
  const host = url.hostname
  if (/(^|\.)goo\.gl$/.test(host) || /^\/(go|p)\//.test(url.pathname)) {
    rejectPlace('a short link has no coordinates in it: open it, and copy the address or the coordinates from the map')
  }
  const find = MAPS.find(({ hosts }) => hosts.test(host))?.find
  if (!find)
    rejectPlace(`it is not known whether ${host} puts the latitude or the longitude first: give the coordinates`)
  return find(url) ?? rejectPlace(`this address on ${host} has no coordinates in it: copy them from the map`)
}

function findInGeoUri(uri: string): string {
  const [path, search] = uri.split('?')
  const system = /;crs=([^;]*)/i.exec(path)?.[1] ?? 'wgs84'
  if (system.toLowerCase() !== 'wgs84') rejectPlace(`the geo: URI is in "${system}", but only wgs84 can be read`)
  const query = new URLSearchParams(search)
  const place = parameter(query, 'q') ?? captured(`^geo:#, ?#(?:,${NUMBER})?(?:;|$)`, path.toLowerCase())
  // Android writes 0,0 when the place is a name to search for.
  if (!place || (query.has('q') && !/[1-9]/.test(place))) rejectPlace('the geo: URI has no coordinates in it')
  return place
}

/** Reads a place as maps and encyclopaedias write it. Throws a usage error that says why not. Does not check the range. */
export function parseCoordinates(typed: string): Coordinates {
  const text = typed.trim().replace(/^[<"'](\w+:.*)[>"']$/, '$1')
  if (/^geo:/i.test(text)) return parseDegrees(findInGeoUri(text))
  if (/^https?:/i.test(text)) return parseDegrees(findInAddress(text))
  return parseDegrees(/^[a-z]{3,}(\.[a-z]+)+\//i.test(text) ? findInAddress(`https://${text}`) : typed)
}
