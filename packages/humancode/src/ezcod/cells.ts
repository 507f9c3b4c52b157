// EZCOD's grid. Each symbol halves a cell five times: its high bits choose a row, its low bits a column.
import { checkType, rejectArgument } from '@x/guards'

/** A place on Earth, in degrees. */
export interface Coordinates {
  /** From -90 (south) to 90. */
  latitude: number
  /** From -180 (west) to 180. */
  longitude: number
}

/** The centre of a cell, and its size. */
export interface Cell extends Coordinates {
  /** Metres from the centre to a corner. Up to 4% too low for the largest cells. */
  accuracy: number
  /** The cell's whole height in metres. */
  latitudeError: number
  /** The cell's whole width in metres, through its centre. */
  longitudeError: number
}

/** In metres. */
const EARTH_RADIUS = 6371000

/** How many of the five bits of the symbol at `index` are longitude: 3, 3, then 2 and 3 by turns. */
function columnBitsAt(index: number): number {
  return index === 0 || index % 2 === 1 ? 3 : 2
}

/** How far `degrees` is along an axis from -`limit` to `limit`, from 0 to 1. Throws for anything off it, and NaN. */
function fractionOf(name: string, degrees: number, limit: number): number {
  checkType(name, degrees, 'number')
  const fraction = (degrees + limit) / (2 * limit)
  if (Number.isNaN(fraction) || fraction < 0 || fraction > 1) {
    rejectArgument(RangeError, name, `a number from ${-limit} to ${limit}`, degrees)
  }
  return fraction
}

/** Gives the next bits of `fraction` at each call. The far edge, 1, is all ones, so that it falls in the last cell. */
function bitsOf(fraction: number): (count: number) => number {
  let rest = fraction
  return (count: number): number => {
    const bits = Math.min(Math.floor(rest * 2 ** count), 2 ** count - 1)
    rest = rest * 2 ** count - bits
    return bits
  }
}

/** The `precision` symbols of the cell that holds a place. Throws if there is no such place. */
export function symbolsOfPlace({ latitude, longitude }: Coordinates, precision: number): Uint8Array {
  const rowBits = bitsOf(fractionOf('latitude', latitude, 90))
  const columnBits = bitsOf(fractionOf('longitude', longitude, 180))
  return new Uint8Array(precision).map((_, i) => {
    const count = columnBitsAt(i)
    return (rowBits(5 - count) << count) | columnBits(count)
  })
}

/** The cell that the first `precision` of `symbols` name. Checks nothing. */
export function cellOf(symbols: Uint8Array, precision: number): Cell {
  let row = 0
  let rows = 1
  let column = 0
  let columns = 1
  for (let i = 0; i < precision; i++) {
    const across = 1 << columnBitsAt(i)
    const down = 32 / across
    row = row * down + Math.floor(symbols[i] / across)
    column = column * across + (symbols[i] % across)
    rows *= down
    columns *= across
  }
  const latitude = 180 * ((row + 0.5) / rows) - 90
  const longitude = 360 * ((column + 0.5) / columns) - 180
  const latitudeError = (Math.PI * EARTH_RADIUS) / rows
  const longitudeError = (2 * Math.PI * EARTH_RADIUS * Math.cos((latitude * Math.PI) / 180)) / columns
  const accuracy = Math.hypot(latitudeError, longitudeError) / 2
  return { latitude, longitude, accuracy, latitudeError, longitudeError }
}
