// The jobs of the suite `sources`, which it bundles and runs in a page.
import { inspect, joinRange, joinTo, repairTo, split, splitTo } from '@x/fec'
import { createPar2, readPar2, repairPar2, verifyPar2 } from '@x/par2'

/** How a job gets its bytes: as Files, as arrays that it first reads from those, or as arrays that are there already. */
export type Way = 'files' | 'read first' | 'arrays'

/** What the page offers. A job is named by its place in `titles`. */
export interface BrowserJobs {
  titles: string[]
  bytes: number
  /** Whether the job gives the right result. */
  check(job: number, way: Way): Promise<boolean>
  /** The seconds that one call takes. */
  time(job: number, way: Way): Promise<number>
  /** The longest time in one call, in milliseconds, for which no other task could run. */
  longestHold(job: number, way: Way): Promise<number>
}

interface Input {
  name: string
  data: Uint8Array<ArrayBuffer> | File
}

interface Job {
  title: string
  inputs: Record<'files' | 'arrays', Input[]>
  run(inputs: Input[]): Promise<boolean>
}

const BYTES = 20_000_000
const SMALL_FILES = 1000
const COUNTS = { dataShards: 10, parityShards: 4 }

function jobOf(title: string, arrays: { name: string; data: Uint8Array<ArrayBuffer> }[], run: Job['run']): Job {
  const files = arrays.map(({ name, data }) => ({ name, data: new File([data], name) }))
  return { title, inputs: { files, arrays }, run }
}

async function par2Jobs(data: Uint8Array<ArrayBuffer>): Promise<Job[]> {
  const whole = [{ name: 'data', data }]
  const { files: par2, setId } = await createPar2(whole)
  const damaged = { name: 'data', data: data.slice().fill(0, 5_000_000, 5_400_000) }
  const size = BYTES / SMALL_FILES
  const small = Array.from({ length: SMALL_FILES }, (_, i) => ({
    name: `${i}`,
    data: data.subarray(i * size, (i + 1) * size),
  }))
  const smallSet = await readPar2((await createPar2(small)).files)
  if (!smallSet.ok) throw new Error(smallSet.message)
  return [
    jobOf('createPar2', whole, async (files) => (await createPar2(files)).setId === setId),
    jobOf('verifyPar2', [...whole, ...par2], async ([file, ...set]) => (await verifyPar2(set, [file])).ok),
    jobOf('repairPar2', [damaged, ...par2], async ([file, ...set]) => (await repairPar2(set, [file])).ok),
    jobOf('createPar2 of 1,000 files', small, async (files) => (await createPar2(files)).setId === smallSet.setId),
    jobOf('verifyPar2 of 1,000 files', small, async (files) => (await verifyPar2(smallSet, files)).ok),
  ]
}

function shareJobs(data: Uint8Array<ArrayBuffer>): Job[] {
  const shares = split(data, COUNTS).map((share, i) => ({ name: `${i}`, data: share }))
  const sources = (inputs: Input[]): Input['data'][] => inputs.map((input) => input.data)
  const sinks = (count: number): WritableStream[] => Array.from({ length: count }, () => new WritableStream())
  const streamOf = (given: Input['data']): ReadableStream<Uint8Array> =>
    given instanceof Blob
      ? given.stream()
      : new ReadableStream({ start: (out): void => out.enqueue(given) ?? out.close() })
  return [
    jobOf('splitTo', [{ name: 'data', data }], async ([file]) => {
      return (await splitTo(streamOf(file.data), sinks(shares.length), COUNTS)).length === BYTES
    }),
    jobOf('joinTo', shares.slice(2), async (given) => (await joinTo(sources(given), new WritableStream())).ok),
    jobOf('inspect', shares, async (given) => (await inspect(sources(given))).ok),
    jobOf('joinRange', shares.slice(2), async (given) => {
      return (await joinRange(sources(given), { offset: 0, length: BYTES })).ok
    }),
    jobOf('repairTo', shares.slice(2), async (given) => {
      return (await repairTo(sources(given), [...sinks(2), ...new Array(shares.length - 2).fill(null)])).ok
    }),
  ]
}

async function readWhole({ name, data }: Input): Promise<Input> {
  return { name, data: new Uint8Array(await (data as File).arrayBuffer()) }
}

async function longestHoldIn(work: () => Promise<unknown>): Promise<number> {
  const { port1, port2 } = new MessageChannel()
  let last = performance.now()
  let longest = 0
  function tick(): void {
    longest = Math.max(longest, performance.now() - last)
    last = performance.now()
    port2.postMessage(0)
  }
  port1.onmessage = tick
  tick()
  await work()
  tick()
  port1.close()
  return longest
}

/** Makes the data for every job. */
export async function prepare(): Promise<BrowserJobs> {
  const data = new Uint8Array(BYTES)
  for (let at = 0; at < BYTES; at += 65_536) crypto.getRandomValues(data.subarray(at, at + 65_536))
  const jobs = [...(await par2Jobs(data)), ...shareJobs(data)]

  async function check(job: number, way: Way): Promise<boolean> {
    const { inputs, run } = jobs[job]
    return run(way === 'read first' ? await Promise.all(inputs.files.map(readWhole)) : inputs[way])
  }

  return {
    titles: jobs.map(({ title }) => title),
    bytes: BYTES,
    check,
    async time(job: number, way: Way): Promise<number> {
      const start = performance.now()
      await check(job, way)
      return (performance.now() - start) / 1000
    },
    longestHold: (job, way): Promise<number> => longestHoldIn(() => check(job, way)),
  }
}
