/** MD5 works on blocks of this many bytes. */
export const BLOCK_BYTES = 64
/** The most messages that a kernel hashes side by side. */
export const LANES = 4
/** The bytes of each lane that are hashed between two pauses. */
export const STEP_BYTES = 131_072
/** About how long hashing takes, with all lanes in use. */
export const NANOSECONDS_PER_BYTE = 1

/** What an engine supplies for checksums. Nothing is checked. */
export interface HashKernel {
  /** Runs up to `LANES` MD5 states, of four words each, over their messages: whole blocks, as many in each. */
  md5Blocks(states: Int32Array[], messages: Uint8Array[]): void
  /** The CRC-32 of some bytes followed by `bytes`, given the CRC-32 of the former. */
  crc32(bytes: Uint8Array, previous: number): number
}

/** The constant that MD5 adds in each of its 64 steps. */
export function md5Sines(): Int32Array {
  return Int32Array.from({ length: 64 }, (_, step) => Math.floor(Math.abs(Math.sin(step + 1)) * 2 ** 32))
}
