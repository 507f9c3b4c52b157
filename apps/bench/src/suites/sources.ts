import { createPar2, readPar2, verifyPar2 } from '@x/par2'
import { build } from 'esbuild'
import { launchChromium } from '../../../../tools/browser.ts'
import type { Bench } from '../harness/bench.ts'
import { type Contender, median, scaled } from '../harness/measure.ts'
import { seededRandom } from '../harness/random.ts'
import type { BrowserJobs, Way } from '../peers/browser-jobs.ts'

const NAMES: Record<Way, string> = {
  files: 'xcodec, from a File',
  'read first': 'xcodec, reading the File into an array first',
  arrays: 'xcodec, from an array',
}
const WAYS = Object.keys(NAMES) as Way[]
const HOLDS = 'Longest hold of the main thread in Chromium, 20 MB (target: 50 ms)'
const SHORT_FILES = 'verifyPar2 of damaged files that are shorter than a slice, for each file'

async function bundleJobs(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [`${import.meta.dirname}/../peers/browser-jobs.ts`],
    bundle: true,
    globalName: 'browserJobs',
    write: false,
  })
  return outputFiles[0].text
}

async function compareInChromium(bench: Bench): Promise<void> {
  const browser = await bench.peer('Chromium', launchChromium)
  if (!browser) return
  try {
    const page = await browser.newPage()
    await page.addScriptTag({ content: await bundleJobs() })
    const jobs = await page.evaluateHandle<BrowserJobs>('browserJobs.prepare()')
    const { titles, bytes } = await jobs.evaluate(({ titles, bytes }) => ({ titles, bytes }))
    const holds: string[][] = []
    for (const [job, title] of titles.entries()) {
      const measure = (method: 'time' | 'longestHold', way: Way): Promise<number> =>
        jobs.evaluate((all, call) => all[call.method](call.job, call.way), { method, job, way })
      const contender = (way: Way): Contender => ({
        name: NAMES[way],
        verify: (): Promise<boolean> => jobs.evaluate((all, call) => all.check(call.job, call.way), { job, way }),
        sample: (): Promise<number> => measure('time', way),
      })
      await bench.compare({
        title: `${title} in Chromium, 20 MB`,
        bytes,
        rounds: 5,
        contenders: WAYS.map(contender),
        targets: [
          { of: NAMES.files, to: NAMES['read first'], atLeast: 0.7 },
          { of: NAMES.files, to: NAMES.arrays },
        ],
      })
      const hold = async (way: Way): Promise<string> => {
        const times: number[] = []
        while (times.length < 3) times.push(await measure('longestHold', way))
        return `${Math.round(median(times))} ms`
      }
      if (bench.wants(HOLDS)) holds.push([title, await hold('files'), await hold('arrays')])
    }
    bench.table(HOLDS, ['call', 'Files', 'arrays'], holds)
  } finally {
    await browser.close()
  }
}

/** Takes the time of one file, so that a cost in proportion to their number gives a ratio of 1. */
async function verifyShortFiles(count: number): Promise<Contender> {
  const random = seededRandom(count)
  const files = Array.from({ length: count }, (_, i) => ({ name: `${i}`, data: random.bytes(500 + (i % 1000)) }))
  const set = await readPar2((await createPar2(files, { sliceSize: 2048, recoverySlices: 0 })).files)
  if (!set.ok) throw new Error(set.message)
  for (const { data } of files) data[100] ^= 1
  async function run(): Promise<boolean> {
    const report = set.ok && (await verifyPar2(set, files))
    return report && report.checked === true && report.lostSlices === count
  }
  return scaled({ name: `xcodec, ${count.toLocaleString('en')} files`, verify: run, run }, 1 / count)
}

/** What Files cost beside arrays, how long a page is kept waiting, and how PAR2's search grows with the files. */
export async function run(bench: Bench): Promise<void> {
  if (bench.wants(SHORT_FILES)) {
    const [few, many] = [await verifyShortFiles(1000), await verifyShortFiles(10_000)]
    const targets = [{ of: many.name, to: few.name, atLeast: 0.7 }]
    await bench.compare({ title: SHORT_FILES, bytes: 1000, rounds: 3, contenders: [few, many], targets })
  }
  await compareInChromium(bench)
}
