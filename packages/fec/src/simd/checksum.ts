import { startKernel } from '@x/support/kernel'
import { checksumKernel as plainKernel } from '../plain/checksum.ts'
import type { ChecksumKernel } from '../xcodec-format/checksum.ts'
import { moduleBytes } from './generated/checksum.ts'

interface Exports {
  absorb(end: number, prime1: number, prime2: number): void
}

const LANE_BYTES = 32
/** Enough for the longest record. */
const PAGES = 5
let kernel: ChecksumKernel | undefined

function start(): ChecksumKernel {
  const wasm = startKernel<Exports>(moduleBytes, PAGES)
  if (!wasm) return plainKernel()
  const window = new Uint8Array(wasm.memory.buffer, LANE_BYTES)
  return {
    lanes: new DataView(wasm.memory.buffer, 0, LANE_BYTES),
    absorb(view: DataView, end: number, prime1: number, prime2: number): void {
      window.set(new Uint8Array(view.buffer, view.byteOffset, end))
      wasm.absorb(LANE_BYTES + end, prime1, prime2)
    },
  }
}

/** The SIMD kernel, compiled at the first call, or the plain one where that fails. */
export function checksumKernel(): ChecksumKernel {
  kernel ??= start()
  return kernel
}
