// MD5 (RFC 1321).
import { viewOf } from '@x/support/arrays'
import { crc32 } from '@x/support/crc32'
import { BLOCK_BYTES, type HashKernel, md5Sines } from '../hashes/kernel.ts'

/** Four rotations for each of the four rounds. */
const SHIFTS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21]

let sines: Int32Array | undefined

function md5Block(state: Int32Array, message: DataView, at: number, sines: Int32Array): void {
  let a = state[0]
  let b = state[1]
  let c = state[2]
  let d = state[3]
  for (let step = 0; step < 64; step++) {
    const round = step >> 4
    const mixed =
      round === 0 ? d ^ (b & (c ^ d)) : round === 1 ? c ^ (d & (b ^ c)) : round === 2 ? b ^ c ^ d : c ^ (b | ~d)
    const word = round === 0 ? step : round === 1 ? 5 * step + 1 : round === 2 ? 3 * step + 5 : 7 * step
    const sum = (a + sines[step] + message.getInt32(at + 4 * (word & 15), true) + mixed) | 0
    const shift = SHIFTS[4 * round + (step & 3)]
    a = d
    d = c
    c = b
    b = (b + ((sum << shift) | (sum >>> (32 - shift)))) | 0
  }
  state[0] += a
  state[1] += b
  state[2] += c
  state[3] += d
}

function md5Blocks(states: Int32Array[], messages: Uint8Array[]): void {
  sines ??= md5Sines()
  for (let i = 0; i < states.length; i++) {
    const message = viewOf(messages[i])
    for (let at = 0; at < messages[i].length; at += BLOCK_BYTES) md5Block(states[i], message, at, sines)
  }
}

/** The kernel in plain TypeScript. */
export function hashKernel(): HashKernel {
  return { md5Blocks, crc32 }
}
