import fc from 'fast-check'
import { expect, it } from 'vitest'
import { parseCoordinates } from '../src/ezcod.ts'

function rounded(text) {
  const { latitude, longitude } = parseCoordinates(text)
  return [latitude, longitude].map((degrees) => Number(degrees.toFixed(4)))
}

it.each([
  '48.8584,2.2945',
  '[48.8584, 2.2945].',
  '"48.8584 / 2.2945"',
  '4.88584e1\t2.2945',
  '48.8584°N 2.2945',
  '48°51′30.2″N 2°17′40.2″E',
  '48° 51′ 30,2″ N, 2° 17′ 40,2″ E',
  `48°51'30.2"N2°17'40.2"E`,
  "48º51’30.2''n 2˚17´40.2”e",
  `48 deg 51' 30.2" North, 2 deg 17' 40.2" East`,
  '48°51′30.2″ 2°17′40.2″',
  '48 51 30.2 N 2 17 40.2 E',
  '48:51:30.2, 2:17:40.2',
  'N 48° 51.504 E 002° 17.670',
  'N48.8584 E2.2945',
  'N48.8584E2.2945',
  '2.2945°E, 48.8584°N',
  '48,8584; 2,2945',
  '48,8584 2,2945',
  '48,8584, 2,2945',
  '48,8584°N,2,2945°E',
  '４８．８５８４，２．２９４５',
  'Coordinates: 48°51′30″N 2°17′40″E\ufeff / \ufeff48.8584°N 2.2945°E\ufeff / 48.8584; 2.2945',
  'geo:48.8584,2.2945',
  'GEO:48.8584,2.2945,330;crs=WGS84;u=35',
  '<geo:48.8584,2.2945?z=17>',
  'geo:0,0?q=48.8584,2.2945(Eiffel+Tower)',
  'https://www.google.com/maps/@48.8584,2.2945,17z',
  'https://www.google.co.uk/maps/place/Eiffel+Tower/@48.85,2.28,17z/data=!3m1!4b1!8m2!3d48.8584!4d2.2945!16zL20',
  "https://www.google.fr/maps/place/48%C2%B051'30.2%22N+2%C2%B017'40.2%22E/@48.85,2.28,17z",
  'https://www.google.com/maps/search/?api=1&query=48.8584%2C2.2945',
  'https://www.google.com/maps/dir/?api=1&destination=48.8584,2.2945',
  'maps.google.com/?q=48.8584,+2.2945',
  'https://www.openstreetmap.org/#map=17/48.8584/2.2945&layers=C',
  'https://www.openstreetmap.org/?mlat=48.8584&mlon=2.2945#map=12/48.8/2.3',
  'https://maps.apple.com/?q=Eiffel%20Tower&ll=48.8584,2.2945',
  'https://www.bing.com/maps?cp=48.8584%7E2.2945&lvl=16',
  'https://waze.com/ul?ll=48.8584%2C2.2945',
  'https://geohack.toolforge.org/geohack.php?params=48_51_30.2_N_2_17_40.2_E_type:landmark',
])('reads %s', (text) => expect(rounded(text)).toEqual([48.8584, 2.2945]))

it.each(['0°30′S 70°15′W', '-0°30′, −70°15′', 'S0.5 W70.25', '-0,5 -70,25', '-.5,-70.25', 'geo:-0.5,-70.25'])(
  'reads south and west in %s',
  (text) => expect(rounded(text)).toEqual([-0.5, -70.25]),
)

it.each([
  ['48,8584,2,2945', 'a comma may be a decimal comma'],
  ['48,5,2', 'a comma may be a decimal comma'],
  ['48.5,2,100', 'leave out any altitude'],
  ['48 51 30 2 17 40', 'mark minutes and seconds'],
  ['48.5N 2.5S', 'both latitudes'],
  ['E48.5 W2.5', 'both longitudes'],
  ['48°61′N 2°17′E', '60 or more'],
  ['48.5°30′N 2°17′E', 'cannot read'],
  ['48° 51′ N, 2° 17′ O', 'east in some languages and west in others'],
  ['48.5, 2.5 / 50.5, 2.5', 'more than one place'],
  ['48.8584', 'cannot read'],
  ['Paris', 'cannot read "Paris"'],
  ['1'.repeat(60_000), 'cannot read'],
  ['geo:0,0?q=Paris', 'no coordinates'],
  ['geo:48,2;crs=Moon-2011', 'only wgs84'],
  ['https://maps.app.goo.gl/abc', 'short link'],
  ['https://www.google.com/maps/place/Paris', 'no coordinates'],
  ['https://www.google.com/maps/dir/Paris/Lyon/@47.3,3.5,8z', 'more than one place'],
  ['https://maps.example/?ll=2.2945,48.8584', 'the latitude or the longitude first'],
  ['https://', 'not a valid address'],
])('says why it rejects case %#', (text, cause) => expect(parseCoordinates(text).message).toContain(cause))

it.each([
  ['Paris', 'malformed'],
  ['48,5,2', 'ambiguous'],
  ['geo:0,0?q=Paris', 'no-coordinates'],
  ['151.2, -33.9', 'out-of-range'],
  ['0, 1e999', 'out-of-range'],
])('gives a reason for %s', (text, reason) => expect(parseCoordinates(text)).toMatchObject({ ok: false, reason }))

it('throws for no string, and for anything else', () => {
  const parts = fc.constantFrom(...'0159.,;°′NEW -/%@?=', 'geo:', 'https://', 'google.com/maps/', 'q=', '\ud800')
  fc.assert(
    fc.property(fc.array(parts), (text) => typeof parseCoordinates(text.join('')).ok === 'boolean'),
    { numRuns: 2000 },
  )
  expect(() => parseCoordinates(48.5)).toThrow('text must be a string')
})
