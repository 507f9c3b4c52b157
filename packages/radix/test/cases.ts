// How the vectors are read and checked, here and in the families built on this package.
import { expect, test } from 'vitest'
import { fromHex, toHex } from '#testing'

const KINDS = {
  InvalidByte: 'symbol',
  InvalidLength: 'length',
  InvalidPadding: 'padding',
  InvalidLastSymbol: 'trailing',
}

/** What `call` throws; it must throw. */
export function thrownBy(call) {
  try {
    call()
  } catch (error) {
    return error
  }
  throw new Error('nothing was thrown')
}

/** The bytes in hex, or the kind and position of the `DecodeError`. */
export function outcomeOf(decode) {
  try {
    return toHex(decode())
  } catch (error) {
    if (error.name !== 'DecodeError') throw error
    return `${error.kind} ${error.position}`
  }
}

/** Asserts what one case says of `codec`. */
export function checkCase(codec, { hex, int, text, op, error, pos }) {
  const value = hex === undefined ? int && BigInt(int) : fromHex(hex)
  if (error && op === 'encode') expect(() => codec.encode(value)).toThrow(RangeError)
  else if (error) {
    const thrown = thrownBy(() => codec.decode(text))
    expect(thrown.name).toBe('DecodeError')
    if (error !== 'Invalid') expect(thrown.kind).toBe(KINDS[error] ?? error.toLowerCase())
    if (pos !== undefined) expect(thrown.position).toBe(pos)
  } else {
    if (op !== 'decode') expect(codec.encode(value)).toBe(text)
    if (op !== 'encode') expect(codec.decode(text)).toEqual(value)
  }
}

/** One test for each case of each group, run by the function that `checks` has for the group's kind. */
export function testVectors({ groups }, checks) {
  for (const group of groups) {
    for (const [i, vector] of group.cases.entries()) {
      test(`${group.id} ${i}`, () => checks[group.kind]({ ...group.with, ...vector }))
    }
  }
}

/** What comes out of `stream` for `chunks`, and the error that ends it, if any. */
export async function runStream(stream, chunks) {
  const parts = []
  try {
    for await (const part of ReadableStream.from(chunks).pipeThrough(stream)) parts.push(part)
    return { parts }
  } catch (error) {
    return { parts, error }
  }
}

/** `whole` in pieces of the given lengths, then the rest. */
export function cutInto(whole, lengths) {
  let at = 0
  return [...lengths, whole.length].map((length) => {
    at += length
    return whole.slice(at - length, at)
  })
}
