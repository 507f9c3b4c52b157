import { SET_ID_BYTES } from './layout.ts'

/** Asking the runtime for random bytes costs as much as splitting a small file, so they are fetched in bulk. */
const IDS_AT_ONCE = 64
let unused: Uint8Array | undefined

function randomBytes(length: number): Uint8Array {
  const bytes = new Uint8Array(length)
  // An identity need only be unique, not secret, and React Native has no `crypto`.
  return globalThis.crypto?.getRandomValues(bytes) ?? bytes.map(() => Math.random() * 256)
}

/** A random identity for a new set. */
export function randomSetId(): Uint8Array {
  if (!unused?.length) unused = randomBytes(IDS_AT_ONCE * SET_ID_BYTES)
  const setId = unused.slice(0, SET_ID_BYTES)
  unused = unused.subarray(SET_ID_BYTES)
  return setId
}
