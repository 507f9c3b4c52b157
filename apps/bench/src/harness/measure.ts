import type { Entry, Ratio } from './report.ts'

/** A way to do the job of a comparison. */
export type Contender = {
  name: string
  /** A peer's version. */
  version?: string
  /** Whether it returns large new arrays. It then gets a whole second of warm-up to itself. */
  allocates?: boolean
  /**
   * Seconds of untimed calls before each round. One that allocates needs this beside a peer that starts a process,
   * because after a fork the first write to every page of the heap is a page fault again.
   */
  warmUpEachRound?: number
  /** Does the job and says whether the answer is right. A wrong one stops the suite before anything is timed. */
  verify(): boolean | Promise<boolean>
} & (
  | {
      /** Does the job once. `call` counts up, for picking from a pool of inputs. A promise is awaited. */
      run(call: number): unknown
    }
  | {
      /** For another process: repeats the job for about `seconds`, and returns the seconds that one call took. */
      sample(seconds: number): number | Promise<number>
    }
)

/** A ratio to show. Given several names, `to` is the fastest of them. Without `atLeast` it is only reported. */
export interface Target {
  of: string
  to: string | string[]
  atLeast?: number
}

/** Contenders doing the same job. */
export interface Comparison {
  title: string
  /** Bytes of data that one call handles. */
  bytes: number
  /** An `undefined`, which a skipped peer leaves, is passed over. */
  contenders: (Contender | undefined)[]
  targets?: Target[]
  /** Default 9. */
  rounds?: number
  /** Each contender's time in each round. Default 0.04. */
  seconds?: number
  /** The seconds of warm-up, which the contenders share. Default 1: until then, new memory is slow to touch. */
  warmUp?: number
}

type Sampler = (seconds: number) => number | Promise<number>

/** Results land here, so that the optimiser cannot drop the calls. */
export const sink: { value?: unknown } = {}

/** The middle value; the upper one of an even count. Does not change `values`. */
export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1]
}

function samplerOf(contender: Contender): Sampler {
  if ('sample' in contender) return contender.sample
  const { run } = contender
  let call = 0
  let batch = 1
  return async (seconds: number): Promise<number> => {
    const firstCall = call
    const start = performance.now()
    let now = start
    do {
      for (let i = 0; i < batch; i++) {
        const result = run(call++)
        sink.value = result instanceof Promise ? await result : result
      }
      const before = now
      now = performance.now()
      // Read the clock about once a millisecond.
      if (now - before < 0.5) batch *= 2
    } while (now - start < seconds * 1000)
    return (now - start) / 1000 / (call - firstCall)
  }
}

/** Lets a job of another size take part in a comparison, by multiplying its time by `scale`. */
export function scaled(contender: Contender, scale: number): Contender {
  const { name, verify } = contender
  const sample = samplerOf(contender)
  return { name, verify, sample: async (seconds: number): Promise<number> => scale * (await sample(seconds)) }
}

/** Lets a contender in this process touch its memory again after the native peers have been started. */
export function besideNativePeers(contender: Contender): Contender {
  return 'run' in contender ? { ...contender, warmUpEachRound: contender.allocates ? 0.4 : 0.005 } : contender
}

/** Each contender's seconds for one call, round by round. */
type Rounds = Map<string, number[]>

/** How far a ratio of medians may be from the median of the ratios within rounds, before the rounds count as noisy. */
const TOLERATED_NOISE = 1.1
const MOST_ATTEMPTS = 3

/** The time that a suite has for measuring again. Each comparison adds to it, so a noisy run is not much longer. */
export interface Allowance {
  seconds: number
}

/** What a comparison adds to the allowance, as a share of its own time. */
const ALLOWANCE_SHARE = 0.2

/** The ratio of two medians, so that it is the ratio of the speeds that are reported. */
function ratioOf({ of, to, atLeast }: Target, rounds: Rounds): Ratio[] {
  const ours = rounds.get(of)
  const [best] = [...rounds].filter(([name]) => [to].flat().includes(name)).sort((a, b) => median(a[1]) - median(b[1]))
  if (!ours || !best) return []
  return [{ of, to: best[0], ratio: median(best[1]) / median(ours), atLeast }]
}

/** The largest factor between a ratio and the same ratio taken within each round. It is 1 on a steady machine. */
function noiseOf(targets: Target[], rounds: Rounds): number {
  const factors = targets
    .flatMap((target) => ratioOf(target, rounds))
    .map(({ of, to, ratio }) => {
      const [ours, theirs] = [of, to].map((name) => rounds.get(name) as number[])
      const paired = median(ours.map((time, round) => theirs[round] / time))
      return Math.max(paired / ratio, ratio / paired)
    })
  return Math.max(1, ...factors)
}

async function takeTurns(
  contenders: Contender[],
  samplers: Sampler[],
  rounds: number,
  seconds: number,
): Promise<Rounds> {
  const times = contenders.map((): number[] => [])
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < samplers.length; turn++) {
      const i = (round + turn) % samplers.length
      const { warmUpEachRound } = contenders[i]
      if (warmUpEachRound) await samplers[i](warmUpEachRound)
      times[i].push(await samplers[i](seconds))
    }
  }
  return new Map(contenders.map(({ name }, i) => [name, times[i]]))
}

/** Repeats noisy rounds while the allowance lasts, and keeps the steadiest, whichever contender they favour. */
async function steadiest(attempt: () => Promise<Rounds>, targets: Target[], allowance: Allowance): Promise<Rounds> {
  const start = performance.now()
  let best = await attempt()
  const cost = (performance.now() - start) / 1000
  allowance.seconds += ALLOWANCE_SHARE * cost
  for (let i = 1; i < MOST_ATTEMPTS && noiseOf(targets, best) > TOLERATED_NOISE && cost <= allowance.seconds; i++) {
    allowance.seconds -= cost
    const next = await attempt()
    if (noiseOf(targets, next) < noiseOf(targets, best)) best = next
  }
  return best
}

/** Checks every contender, warms each up, then times them in turns, so that noise falls on all alike. */
export async function measure(comparison: Comparison, allowance: Allowance = { seconds: 0 }): Promise<Entry> {
  const { title, bytes, targets = [], rounds = 9, seconds = 0.04, warmUp = 1 } = comparison
  const contenders = comparison.contenders.filter((contender) => contender !== undefined)
  for (const contender of contenders) {
    if (!(await contender.verify())) throw new Error(`${title}: ${contender.name} gives a wrong answer`)
  }
  const samplers = contenders.map(samplerOf)
  for (const [i, sample] of samplers.entries()) {
    await sample(contenders[i].allocates ? 1 : Math.max(2 * seconds, warmUp / samplers.length))
  }
  const times = await steadiest(() => takeTurns(contenders, samplers, rounds, seconds), targets, allowance)
  const timings = contenders.map(({ name, version }) => {
    const secondsPerCall = median(times.get(name) as number[])
    return { name, version, secondsPerCall, megabytesPerSecond: bytes / secondsPerCall / 1e6 }
  })
  const ratios = targets.flatMap((target) => ratioOf(target, times))
  const isNoisy = noiseOf(targets, times) > TOLERATED_NOISE
  return { kind: 'speed', title, bytes, timings, ratios, ...(isNoisy && { noisy: true }) }
}
