import { type Bch, createBch, createNandBch, createNandCodec, nandLayouts } from '@x/bch'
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
  // DVB-S2's normal frame at rate 1/2.
  { m: 16, t: 12, bytes: 4026, clean: undefined, damaged: undefined },
]

const DUMP_BYTES = 100e6
/** What a file stream reads at a time. */
const CHUNK_BYTES = 65536

/** A dump as a stream, beside `correct` on single steps that have the same errors. */
async function compareDump(bench: Bench, errorsPerPage: number): Promise<void> {
  const title = `NAND dump of 100 MB, t = 8, ${errorsPerPage ? 'an error in each page' : 'clean'}`
  if (!bench.wants(title)) return
  const random = seededRandom(errorsPerPage + 1)
  const codec = createNandCodec(nandLayouts.linux({ pageBytes: 2048, spareBytes: 64, t: 8 }))
  // The stream repeats these pages, a whole number of chunks, so that the dump itself takes no memory.
  const data = random.bytes(1024 * codec.dataBytes)
  const pages = codec.encode(data)
  for (let at = 0; errorsPerPage && at < pages.length; at += codec.rawPageBytes) pages[at + random.below(2048)] ^= 1

  async function decodeDump(bytes: number, onPart: () => void = (): void => {}): Promise<number> {
    let sent = 0
    const source = new ReadableStream<Uint8Array>({
      pull(controller: ReadableStreamDefaultController<Uint8Array>): void {
        if (sent >= bytes && sent % pages.length === 0) controller.close()
        else controller.enqueue(pages.subarray(sent % pages.length, (sent % pages.length) + CHUNK_BYTES))
        sent += CHUNK_BYTES
      },
    })
    const reader = source.pipeThrough(codec.decodeStream()).getReader()
    let recovered = 0
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      if (part.value.ok) recovered += part.value.data.length
      onPart()
    }
    return recovered
  }

  const dumpBytes = Math.ceil(DUMP_BYTES / pages.length) * data.length
  const nand = createNandBch({ t: 8 })
  const step = data.slice(0, 512)
  const ecc = nand.eccOf(step)
  function correctSteps(): boolean {
    let ok = true
    for (let i = 0; i < dumpBytes / 512; i++) {
      if (i % 4 < errorsPerPage) step[(i >> 2) % 512] ^= 1
      ok &&= nand.correct(step, ecc).ok
    }
    return ok
  }
  const isRight = async (): Promise<boolean> =>
    same(codec.decode(pages).data, data) && (await decodeDump(DUMP_BYTES)) === dumpBytes
  await bench.compare({
    title,
    bytes: dumpBytes,
    rounds: 5,
    contenders: [
      { name: 'decodeStream', run: (): unknown => decodeDump(DUMP_BYTES), verify: isRight },
      { name: 'correct on one step', run: correctSteps, verify: correctSteps },
    ],
    targets: [{ of: 'decodeStream', to: 'correct on one step', atLeast: 0.5 }],
  })
  if (errorsPerPage) return

  const peaks: string[] = []
  for (const bytes of [DUMP_BYTES, 10 * DUMP_BYTES]) {
    let peak = 0
    await decodeDump(bytes, () => {
      peak = Math.max(peak, process.memoryUsage.rss())
    })
    peaks.push(`${Math.round(peak / 1e6)} MB`)
  }
  bench.table(`${title}: peak memory of the process`, ['call', '100 MB', '1 GB'], [['decodeStream', ...peaks]])
}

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

  for (const errorsPerPage of [0, 1]) await compareDump(bench, errorsPerPage)

  await bench.size({ title: 'createBch, plain', ...BUDGETS.createBch })
  await bench.size({ title: 'createBch', source: `export { createBch } from '@x/bch'` })
}
