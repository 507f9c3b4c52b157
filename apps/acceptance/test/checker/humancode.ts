import { createHumanCode } from '@x/humancode'
import { createEzcod } from '@x/humancode/ezcod'
import { createLongCode } from '@x/humancode/long'
import { createRsKey } from '@x/humancode/rskey'
import { createRsPassword } from '@x/humancode/rspwd'
import long from '../../../../packages/humancode/test/fixtures/long.json'
import prefixed from '../../../../packages/humancode/test/fixtures/prefixed.json'
import ezcod from '../../../../packages/humancode/test/vectors/ezcod.json'
import humancode from '../../../../packages/humancode/test/vectors/humancode.json'
import rskey from '../../../../packages/humancode/test/vectors/rskey.json'
import { fromHex } from './bytes.ts'
import { matches, same, throws } from './compare.ts'

function checkEncoding(encode, expected, error) {
  if (error) throws(`${encode}`, encode, { name: 'RangeError' })
  else same(expected, encode(), expected)
}

/** Where the reference rejects for length or separators, the intended data will do as well, but nothing else. */
function checkReading(result, { input, error, intended }, expected) {
  if (error && intended && result.ok) same(input, result.data, fromHex(intended))
  else matches(input, result, error ? { ok: false } : { ok: true, ...expected })
}

function checkHumanCode() {
  for (const { bits, ecc, data, pretty, error } of humancode.encode) {
    checkEncoding(() => createHumanCode({ bits, ecc }).encode(fromHex(data)), pretty, error)
  }
  for (const { bits, ecc, data = '', ...vector } of humancode.decode) {
    checkReading(createHumanCode({ bits, ecc }).decode(vector.input), vector, { data: fromHex(data) })
  }
}

function checkFixtures(create, { codes }) {
  for (const { data, code, ...options } of codes) {
    const codec = create(options)
    same(code, codec.encode(fromHex(data)), code)
    matches(code, codec.decode(`“${code}”.`, { strict: true }), { ok: true, data: fromHex(data) })
  }
}

function checkRsKey() {
  for (const { parity, size, sep, data, key, error } of rskey.encode) {
    checkEncoding(() => createRsKey({ size, parity }).encode(fromHex(data), { group: sep }), key, error)
  }
  for (const { parity, size, data = '', confidence, ...vector } of rskey.decode) {
    checkReading(createRsKey({ size, parity }).decode(vector.input), vector, { data: fromHex(data), confidence })
  }
}

function checkRsPassword() {
  for (const { parity, password, encoded, error } of rskey.rspwdEncode) {
    checkEncoding(() => createRsPassword({ parity }).encode(password), encoded, error)
  }
  for (const { parity, min, max, password, confidence, ...vector } of rskey.rspwdDecode) {
    const result = createRsPassword({ parity, minLength: min, maxLength: max }).decode(vector.input)
    checkReading(result, vector, { password, confidence })
  }
}

function checkEzcod() {
  for (const { parity, lat, lon, code, error, precision, chunk, separator, space } of ezcod.encode) {
    const place = { latitude: Number(lat), longitude: Number(lon) }
    checkEncoding(() => createEzcod({ parity }).encode(place, { precision, chunk, separator, space }), code, error)
  }
  for (const { parity, lat, lon, confidence, ...vector } of ezcod.decode) {
    checkReading(createEzcod({ parity }).decode(vector.input), vector, { latitude: lat, longitude: lon, confidence })
  }
}

export function check() {
  checkHumanCode()
  checkFixtures(createHumanCode, prefixed)
  checkFixtures(createLongCode, long)
  checkRsKey()
  checkRsPassword()
  checkEzcod()
}
