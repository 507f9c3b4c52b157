import { crcTables } from '@x/support/crc32'
import { startKernel } from '@x/support/kernel'
import { type HashKernel, md5Sines } from '../hashes/kernel.ts'
import { hashKernel as plainKernel } from '../plain/hashes.ts'
import { alignedLike } from './alignment.ts'
import { moduleBytes } from './generated/hashes.ts'

interface Exports {
  md5(start: number, end: number): void
  md5x4(first: number, second: number, third: number, fourth: number, length: number): void
  crc(register: number, start: number, end: number): number
}

// The one page of memory holds the states (a vector for each of their words), the tables, four messages, and the
// kernel's own room for folding one.
const SINES = 64
const CRC_TABLES = 1024
const MESSAGES = 9216
const MESSAGE_BYTES = 8192
/** An odd number of cache lines, so that the messages use different cache sets. */
const MESSAGE_STRIDE = 8256

let kernel: HashKernel | undefined

function start(): HashKernel {
  const wasm = startKernel<Exports>(moduleBytes, 1)
  if (!wasm) return plainKernel()
  const memory = new Uint8Array(wasm.memory.buffer)
  const view = new DataView(wasm.memory.buffer)
  for (const [i, sine] of md5Sines().entries()) view.setInt32(SINES + 4 * i, sine, true)
  for (const [i, entry] of crcTables().entries()) view.setInt32(CRC_TABLES + 4 * i, entry, true)
  return {
    md5Blocks(states: Int32Array[], messages: Uint8Array[]): void {
      const lanes = states.length
      const place = (lane: number): number => alignedLike(messages[lane % lanes], MESSAGES + lane * MESSAGE_STRIDE)
      for (let i = 0; i < 4 * lanes; i++) view.setInt32(16 * (i & 3) + 4 * (i >> 2), states[i >> 2][i & 3], true)
      for (let at = 0; at < messages[0].length; at += MESSAGE_BYTES) {
        const count = Math.min(MESSAGE_BYTES, messages[0].length - at)
        for (let i = 0; i < lanes; i++) memory.set(messages[i].subarray(at, at + count), place(i))
        if (lanes > 1) wasm.md5x4(place(0), place(1), place(2), place(3), count)
        else wasm.md5(place(0), place(0) + count)
      }
      for (let i = 0; i < 4 * lanes; i++) states[i >> 2][i & 3] = view.getInt32(16 * (i & 3) + 4 * (i >> 2), true)
    },
    crc32(bytes: Uint8Array, previous: number): number {
      const place = alignedLike(bytes, MESSAGES)
      let register = ~previous
      for (let at = 0; at < bytes.length; at += MESSAGE_BYTES) {
        const piece = bytes.subarray(at, at + MESSAGE_BYTES)
        memory.set(piece, place)
        register = wasm.crc(register, place, place + piece.length)
      }
      return ~register >>> 0
    },
  }
}

/** The SIMD kernel, compiled at the first call, or the plain one where that fails. */
export function hashKernel(): HashKernel {
  kernel ??= start()
  return kernel
}
