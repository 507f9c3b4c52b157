import { type Coordinates, createEzcod } from '@x/humancode/ezcod'

type Fields = Record<string, unknown>

const NAMES = ['ezcod', 'latlon', 'latitude', 'longitude', 'precision', 'parity']
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i
const MAX_ITEMS = 1000

/** The client's mistakes are all `RangeError`s, as are the library's own errors for an invalid value. */
function reject(cause: string): never {
  throw new RangeError(cause)
}

/** Known names, each given once. A blank form field or a `null` counts as not given. */
function fieldsOf(entries: Iterable<[string, unknown]>): Fields {
  const fields: Fields = {}
  for (const [name, value] of entries) {
    if (!NAMES.includes(name)) reject(`unknown parameter ${JSON.stringify(name)}; there are ${NAMES.join(', ')}`)
    if (value === '' || value === null) continue
    if (name in fields) reject(`${name} is given twice`)
    fields[name] = value
  }
  return fields
}

/** Stricter than `Number`, which reads `' '`, `[]` and `'0x10'`. */
function numberOf(name: string, value: unknown): number {
  if (typeof value === 'number' || (typeof value === 'string' && DECIMAL.test(value.trim()))) return Number(value)
  return reject(value === undefined ? `${name} is missing` : `${name} must be a decimal number`)
}

function placeOf({ latlon, latitude, longitude }: Fields): Coordinates {
  const pair = typeof latlon === 'string' ? latlon.split(',') : (latlon ?? [latitude, longitude])
  if (!Array.isArray(pair) || pair.length !== 2) reject('latlon must be two numbers, such as 51.5,-0.1')
  return { latitude: numberOf('latitude', pair[0]), longitude: numberOf('longitude', pair[1]) }
}

function answer(fields: Fields): object {
  const ways = [fields.ezcod, fields.latlon, fields.latitude ?? fields.longitude].filter((way) => way !== undefined)
  if (ways.length !== 1) reject('give exactly one of: ezcod, latlon, or latitude and longitude')
  const codec = createEzcod({ parity: numberOf('parity', fields.parity ?? 1) })
  const precision = numberOf('precision', fields.precision ?? 9)
  const text = fields.ezcod ?? codec.encode(placeOf(fields), { precision })
  if (typeof text !== 'string') reject('ezcod must be a string')

  const cell = codec.decode(text, { precision })
  if (!cell.ok)
    reject(`ezcod cannot be read: ${cell.reason}${'position' in cell ? ` at position ${cell.position}` : ''}`)
  return {
    ezcod: cell.code,
    latitude: cell.latitude,
    longitude: cell.longitude,
    latitude_error: cell.latitudeError,
    longitude_error: cell.longitudeError,
    accuracy: cell.accuracy,
    precision: cell.precision,
    confidence: cell.confidence,
    certainty: cell.certainty,
  }
}

function answerJson(query: URLSearchParams, json: unknown): object {
  const answerItem = (item: unknown): object => {
    if (typeof item !== 'object' || !item || Array.isArray(item)) reject('expected a JSON object')
    return answer(fieldsOf([...query, ...Object.entries(item)]))
  }
  if (!Array.isArray(json)) return answerItem(json)
  if (json.length > MAX_ITEMS) reject(`a list holds at most ${MAX_ITEMS} items`)
  return json.map((item, i) => {
    try {
      return answerItem(item)
    } catch (error) {
      throw error instanceof RangeError ? new RangeError(`item ${i}: ${error.message}`) : error
    }
  })
}

async function answerRequest(request: Request): Promise<object> {
  const query = new URL(request.url).searchParams
  const bytes = await request.arrayBuffer()
  if (!bytes.byteLength) return answer(fieldsOf(query))

  const body = new Response(bytes, { headers: request.headers })
  if (/^application\/json\s*(;|$)/i.test(request.headers.get('content-type') ?? '')) {
    return answerJson(query, await body.json().catch(() => reject('the body is not valid JSON')))
  }
  const form = await body.formData().catch(() => reject('the body must be a form, or JSON sent as application/json'))
  return answer(fieldsOf([...query, ...form]))
}

/** Converts between places and EZCODs. Bad input is a 400 whose `error` gives the cause. */
export async function ezcodApi(request: Request): Promise<Response> {
  try {
    return Response.json(await answerRequest(request))
  } catch (error) {
    if (error instanceof RangeError) return Response.json({ error: error.message }, { status: 400 })
    throw error
  }
}
