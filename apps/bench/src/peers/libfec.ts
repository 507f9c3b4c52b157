import { ccsds223Conventional, createReedSolomon } from '@x/reed-solomon'
import { same } from '../harness/bench.ts'
import type { Contender } from '../harness/measure.ts'
import { compileDriver, debianVersion, runDriver } from '../harness/peers.ts'
import { seededRandom } from '../harness/random.ts'

/** A code, as libfec takes it. */
export interface LibfecCode {
  symbolBits: number
  polynomial: number
  firstRoot: number
  rootStep: number
  parity: number
}

/** Blocks of one length to work on, each with as many erasures as the others. */
export interface LibfecJob {
  /** `encode` overwrites the parity of each word. */
  task: 'encode' | 'decode'
  code: LibfecCode
  blocks: { word: ArrayLike<number>; erasures: number[] }[]
}

/** Debian's libfec, through libfec.c. */
export interface Libfec {
  /** The words as libfec leaves them. */
  work(job: LibfecJob): Uint16Array[]
  /** Times the job, which is right if it gives `expected`. */
  contender(job: LibfecJob, expected: ArrayLike<number>[]): Contender
}

/** Compiles the driver. Throws if libfec or a compiler is missing. */
export function loadLibfec(): Libfec {
  const version = debianVersion('libfec-dev')
  const program = compileDriver('libfec', 'fec')
  const call = ({ task, code, blocks }: LibfecJob, seconds: number): Buffer => {
    const { symbolBits, polynomial, firstRoot, rootStep, parity } = code
    const input = Uint16Array.from(blocks.flatMap(({ word, erasures }) => [...Array.from(word), ...erasures]))
    const shape = [blocks[0].word.length, blocks[0].erasures.length]
    const args = [task, seconds, symbolBits, polynomial, firstRoot, rootStep, parity, ...shape]
    return runDriver(program, args, new Uint8Array(input.buffer))
  }
  const work = (job: LibfecJob): Uint16Array[] => {
    const output = new Uint16Array(new Uint8Array(call(job, 0)).buffer)
    const stride = output.length / job.blocks.length
    return job.blocks.map(({ word }, i) => output.subarray(i * stride, i * stride + word.length))
  }
  return {
    work,
    contender: (job: LibfecJob, expected: ArrayLike<number>[]): Contender => ({
      name: 'libfec',
      version,
      verify: () => work(job).every((word, i) => same(word, expected[i])),
      sample: (seconds: number) => Number(String(call(job, seconds))),
    }),
  }
}

/**
 * libfec encoding RS(255,223) on its fast path, as a yardstick for other codes: its time is scaled from 223 bytes of
 * data to the `bytes` of the comparison. Throws if libfec or a compiler is missing.
 */
export function libfecEncoder(bytes: number = 223): Contender {
  const random = seededRandom(1)
  const rs = createReedSolomon(ccsds223Conventional)
  const codewords = Array.from({ length: 64 }, () => rs.encode(random.bytes(223)))
  const blocks = codewords.map((codeword) => ({ word: codeword.slice().fill(0, 223), erasures: [] }))
  const encoder = loadLibfec().contender({ task: 'encode', code: ccsds223Conventional, blocks }, codewords)
  const { sample } = encoder as { sample(seconds: number): number }
  return { ...encoder, name: 'libfec RS(255,223) encode', sample: (seconds: number) => (sample(seconds) * bytes) / 223 }
}
