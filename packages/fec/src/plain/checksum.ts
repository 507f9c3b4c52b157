import type { ChecksumKernel } from '../xcodec-format/checksum.ts'

let kernel: ChecksumKernel | undefined

function start(): ChecksumKernel {
  const lanes = new DataView(new ArrayBuffer(32))
  const round = (lane: number, scaledWord: number, prime: number): number => {
    const sum = (lane + scaledWord) | 0
    return Math.imul((sum << 13) | (sum >>> 19), prime)
  }
  return {
    lanes,
    absorb(view: DataView, end: number, prime1: number, prime2: number): void {
      // Half of the lanes at a time, which is as many as stay in registers.
      for (let half = 0; half < 16; half += 8) {
        let a1 = lanes.getInt32(half, true)
        let a2 = lanes.getInt32(half + 4, true)
        let b1 = lanes.getInt32(half + 16, true)
        let b2 = lanes.getInt32(half + 20, true)
        for (let at = half; at < end; at += 16) {
          const first = Math.imul(view.getInt32(at, true), prime2)
          const second = Math.imul(view.getInt32(at + 4, true), prime2)
          a1 = round(a1, first, prime1)
          a2 = round(a2, second, prime1)
          b1 = round(b1, first, prime1)
          b2 = round(b2, second, prime1)
        }
        lanes.setInt32(half, a1, true)
        lanes.setInt32(half + 4, a2, true)
        lanes.setInt32(half + 16, b1, true)
        lanes.setInt32(half + 20, b2, true)
      }
    },
  }
}

/** The kernel in plain TypeScript. */
export function checksumKernel(): ChecksumKernel {
  kernel ??= start()
  return kernel
}
