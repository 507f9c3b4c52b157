import { expect } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { repairPar2 } from '../src/index.ts'

export const file = (name, length, seed) => ({ name, data: seededBytes(length, seed) })
export const join = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Uint8Array.from(part))))
export const states = (result) => Object.fromEntries(result.files.map(({ name, state }) => [name, state]))
export const digests = (files) => Object.fromEntries(files.map(({ name, data }) => [name, sha256(data)]))

/** A copy of a file with one byte changed at each offset. */
export function damaged({ name, data }, ...offsets) {
  const copy = Uint8Array.from(data)
  for (const offset of offsets) copy[offset] ^= 0x55
  return { name, data: copy }
}

/** Expects a repair to give exactly these files. */
export async function expectRepair(par2, files, expected, options) {
  const result = await repairPar2(par2, files, options)
  expect(result.message).toBeUndefined()
  expect(digests(result.repaired)).toEqual(digests(expected))
  return result
}

/** The file on a disk whose reads fail if they touch one of the `bad` offsets. */
export function onDisk({ name, data }, ...bad) {
  function read(offset, length) {
    if (bad.some((at) => offset <= at && at < offset + length)) throw new Error('EIO')
    return data.subarray(offset, offset + length)
  }
  return { name, data: { size: data.length, read } }
}
