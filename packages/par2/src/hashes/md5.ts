// MD5's buffering and padding (RFC 1321), around an engine's work on whole blocks.
import { viewOf } from '@x/support/arrays'
import { hashKernel } from '#engine/hashes'
import { BLOCK_BYTES, LANES } from './kernel.ts'

const LENGTH_BYTES = 8
export const INITIAL_STATE: readonly number[] = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476]

/** What follows a message of `length` bytes, to the end of its last block. */
export function paddingFor(length: number): Uint8Array {
  const padding = new Uint8Array(BLOCK_BYTES - ((length + LENGTH_BYTES) % BLOCK_BYTES) + LENGTH_BYTES)
  padding[0] = 0x80
  viewOf(padding).setBigUint64(padding.length - LENGTH_BYTES, 8n * BigInt(length), true)
  return padding
}

/** An MD5 in progress. */
export class Md5 {
  readonly state: Int32Array = Int32Array.from(INITIAL_STATE)
  length: number = 0
  /** The start of the block that is not yet full. */
  private readonly partial: Uint8Array = new Uint8Array(BLOCK_BYTES)

  update(bytes: Uint8Array): void {
    const filled = this.length % BLOCK_BYTES
    this.length += bytes.length
    const start = filled && BLOCK_BYTES - filled
    if (filled) {
      this.partial.set(bytes.subarray(0, start), filled)
      if (bytes.length < start) return
      hashKernel().md5Blocks([this.state], [this.partial])
    }
    const end = bytes.length - (this.length % BLOCK_BYTES)
    if (end > start) hashKernel().md5Blocks([this.state], [bytes.subarray(start, end)])
    this.partial.set(bytes.subarray(end))
  }

  /** Ends the hash. */
  digest(): Uint8Array {
    this.update(paddingFor(this.length))
    const digest = new Uint8Array(16)
    for (const [i, word] of this.state.entries()) viewOf(digest).setInt32(4 * i, word, true)
    return digest
  }
}

/** Gives each hash its message, four at a time. Does not check that the hashes, and the messages, have one length. */
export function updateEach(hashes: Md5[], messages: Uint8Array[]): void {
  const { length } = messages[0]
  const start = Math.min(length, (BLOCK_BYTES - (hashes[0].length % BLOCK_BYTES)) % BLOCK_BYTES)
  const end = length - ((length - start) % BLOCK_BYTES)
  for (const [i, hash] of hashes.entries()) hash.update(messages[i].subarray(0, start))
  for (let i = 0; i < hashes.length; i += LANES) {
    hashKernel().md5Blocks(
      hashes.slice(i, i + LANES).map((hash) => hash.state),
      messages.slice(i, i + LANES).map((message) => message.subarray(start, end)),
    )
  }
  for (const [i, hash] of hashes.entries()) {
    hash.length += end - start
    hash.update(messages[i].subarray(end))
  }
}
