import { type Bch, createBch } from '@x/bch'
import { createBch as createPlainBch } from '@x/bch/plain'
import { type Bench, same } from '../harness/bench.ts'
import { BUDGETS } from '../harness/budgets.ts'
import type { Contender } from '../harness/measure.ts'
import { seededRandom } from '../harness/random.ts'
import { libfecEncoder } from '../peers/libfec.ts'

type Job = Omit<Extract<Contender, { run: unknown }>, 'name'>

/** Too many for the branch predictor to learn. */
const PATTERNS = 4096
const BLOCKS = 16

// The Linux kernel's library is in no registry. Side by side with libfec's encoder it ran at 13 times its speed on
// clean data and 2.9 times with errors, for the first code; 7.8 and 0.72 times for the second.
const CODES = [
  { m: 13, t: 8, bytes: 512, clean: 13, damaged: 1.75 },
  { m: 14, t: 24, bytes: 1024, clean: undefined, damaged: undefined },
]

/** Encoding, checking and correcting, each beside libfec's Reed-Solomon encoder as a yardstick. */
export async function run(bench: Bench): Promise<void> {
  for (const { m, t, bytes, clean, damaged } of CODES) {
    const random = seededRandom(m)
    const yardstick = await bench.peer('libfec', () => libfecEncoder(bytes))
    const codes = { '@x/bch': createBch({ m, t }), '@x/bch/plain': createPlainBch({ m, t }) }
    const blocks = Array.from({ length: BLOCKS }, () => random.bytes(bytes))
    const eccs = blocks.map((data) => codes['@x/bch/plain'].eccOf(data))

    const compare = (task: string, atLeast: number | undefined, job: (bch: Bch) => Job): Promise<void> =>
      bench.compare({
        title: `BCH m = ${m}, t = ${t}, ${bytes} bytes: ${task}`,
        bytes,
        contenders: [...Object.entries(codes).map(([name, bch]) => ({ name, ...job(bch) })), yardstick],
        targets: [
          { of: '@x/bch', to: yardstick?.name ?? [], atLeast },
          { of: '@x/bch/plain', to: yardstick?.name ?? [] },
        ],
      })

    await compare('encode', clean, (bch) => ({
      run: (call) => bch.eccOf(blocks[call % BLOCKS]),
      verify: () => blocks.every((data, i) => same(bch.eccOf(data), eccs[i])),
    }))

    for (const errors of [0, 1, t]) {
      const patterns = Array.from({ length: PATTERNS }, () => random.distinct(errors, 8 * bytes).sort((a, b) => a - b))
      const flips = Uint16Array.from(patterns.flat())
      const task = errors ? `correct ${errors} ${errors > 1 ? 'errors' : 'error'}` : 'check clean data'
      await compare(task, { 0: clean, [t]: damaged }[errors], (bch) => {
        const damageAndCorrect = (call: number): number[] | false => {
          const data = blocks[call % BLOCKS]
          const start = (call % PATTERNS) * errors
          for (let i = start; i < start + errors; i++) data[flips[i] >> 3] ^= 1 << (flips[i] & 7)
          const result = bch.correct(data, eccs[call % BLOCKS])
          return result.ok && result.corrected
        }
        return {
          run: damageAndCorrect,
          verify: () => patterns.every((pattern, call) => same(damageAndCorrect(call) || [-1], pattern)),
        }
      })
    }
  }

  await bench.size({ title: 'createBch, plain', ...BUDGETS.createBch })
  await bench.size({ title: 'createBch', source: `export { createBch } from '@x/bch'` })
}
