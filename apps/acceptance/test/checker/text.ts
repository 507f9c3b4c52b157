import { concat, fromHex, seededBytes } from './bytes.ts'
import { same, throws } from './compare.ts'
import { through } from './streams.ts'

/** Checks each case for which `codecs` has a function, under its group's kind, that gives the codec. */
export function checkTextVectors({ groups }, codecs) {
  for (const [kind, codecOf] of Object.entries(codecs)) {
    const cases = groups.filter((group) => group.kind === kind).flatMap((group) => withSettings(group))
    same(`there are ${kind} vectors`, cases.length > 0, true)
    for (const vector of cases) checkCase(codecOf(vector), vector)
  }
}

const withSettings = (group) =>
  group.cases.map((vector, i) => ({ ...group.with, ...vector, label: `${group.id} ${i}` }))

function checkCase(codec, { label, hex, int, text, op, error, pos }) {
  const value = hex === undefined ? int && BigInt(int) : fromHex(hex)
  if (error && op === 'encode') throws(label, () => codec.encode(value), { name: 'RangeError' })
  else if (error) throws(label, () => codec.decode(text), { name: 'DecodeError', ...(pos >= 0 && { position: pos }) })
  else {
    if (op !== 'decode') same(label, codec.encode(value), text)
    if (op !== 'encode') same(label, codec.decode(text), value)
  }
}

/** Long text takes the runtime's own fast paths, which the vectors are too short to reach. */
export async function checkLongText({ encoderStream, decoderStream }, encoding, blockBytes) {
  const bytes = seededBytes(70_001, 1)
  let text = ''
  for (let at = 0; at < bytes.length; at += blockBytes) text += encoding.encode(bytes.subarray(at, at + blockBytes))
  same('long text', encoding.encode(bytes), text)
  same('long bytes', encoding.decode(text), bytes)
  for (const stranger of ['!', 'Ł']) {
    const spoilt = `${text.slice(0, 5001)}${stranger}${text.slice(5002)}`
    throws(`${stranger} in long text`, () => encoding.decode(spoilt), { kind: 'symbol', position: 5001 })
  }
  same('streamed text', (await through(encoderStream(encoding), bytes)).join(''), text)
  same('streamed bytes', concat(await through(decoderStream(encoding), text)), bytes)
}

/** The export of `family` that the vectors name as, say, BASE32_NOPAD. */
export function presetOf(family, name) {
  return Object.entries(family).find(([key]) => key.toUpperCase() === name.replaceAll('_', ''))[1]
}
