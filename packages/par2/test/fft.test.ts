import { range } from '@x/support/arrays'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { expectedEngine, seededBytes, sha256, toHex } from '#testing'
import { cheapestShape, sideOf } from '../src/coding/costs.ts'
import { independentRows } from '../src/coding/elimination.ts'
import { prepareChirp } from '../src/coding/fft/chirp.ts'
import { par2Symbols } from '../src/coding/fft/symbols.ts'
import { codeEntries, par2Field, sliceLogs } from '../src/coding/field.ts'
import { locatorOf, rangeOf } from '../src/coding/locator.ts'
import { matrixProduct } from '../src/coding/matrix.ts'
import { bytesFor } from '../src/coding/passes.ts'
import { planPasses } from '../src/coding/plan.ts'
import { listOf } from '../src/coding/regions.ts'
import { activeEngine, createPar2, repairPar2, verifyPar2 } from '../src/index.ts'
import { startJob } from '../src/job.ts'
import { chooseRecovery, exponentsOf } from '../src/repair/choose.ts'
import { createForneySolver } from '../src/repair/forney.ts'
import { withCrew } from '../src/threads/crew.ts'
import { keepExponents, packetsOf, rewritten } from './packets.ts'
import { damaged, digests, expectRepair, file } from './sets.ts'
import { slowMul, slowRecovery } from './slow.ts'

const job = startJob({}, '')
const LOGS = sliceLogs(32768)
const upTo = (max) => fc.integer({ min: 1, max })
const widths = fc.oneof(upTo(40), upTo(1200)).map((words) => 4 * words)
/** Unaligned, as the slices of a batch can be. */
const regionsOf = (count, width, seed) => ({ bytes: seededBytes(count * width + 4, seed).subarray(4), width })
const stubs = (exponents) => exponents.map((exponent) => ({ exponent }))
const planOf = (slices, recovery, sliceSize, memory = 2 ** 28) => {
  const matrix = { exponents: range(0, recovery), logs: LOGS.slice(0, slices) }
  return planPasses({ matrix, sliceSize, memory, sumRows: recovery, spareRows: 0, readsAgain: true })
}

/** Up to `most` ascending integers below `end`: consecutive, or with gaps of any size. */
const ascending = (most, end) =>
  fc
    .tuple(fc.nat(end - 1), fc.constantFrom(1, 2, 5, 300), fc.array(fc.nat(), { maxLength: most - 1, size: 'max' }))
    .map(([first, gap, steps]) => {
      const numbers = [first]
      for (const step of steps) numbers.push(numbers.at(-1) + 1 + (step % gap))
      return numbers.filter((number) => number < end)
    })
const someLogs = (most) => ascending(most, 32768).map((slices) => slices.map((slice) => LOGS[slice]))

const run = (work) =>
  withCrew(job, (crew) => {
    crew.start(work)
    return crew.finish()
  })

test('runs on the expected engine', () => {
  expect(activeEngine()).toBe(expectedEngine)
})

test("the symbols are PAR2's field in a Cantor basis", () => {
  const { multiply, toSymbol, toElement } = par2Symbols()
  for (let bit = 1; bit < 16; bit++) expect(multiply(1 << bit, 1 << bit) ^ (1 << bit)).toBe(1 << (bit - 1))
  fc.assert(
    fc.property(fc.nat(65535), fc.nat(65535), (a, b) => {
      expect(toElement(toSymbol(1, a), toSymbol(1, b))).toBe(slowMul(a, b))
      expect(toSymbol(1, a ^ b)).toBe(toSymbol(1, a) ^ toSymbol(1, b))
    }),
  )
})

test('the chirp gives the bytes of the matrix, however it is cut into tiles', async () => {
  const shapes = fc.tuple(upTo(9), fc.constantFrom(1, 3, 15), fc.nat()).map(([bits, stride, split]) => {
    const size = 2 ** bits
    return { size, stride, exponentRun: 1 + (split % size), sliceRun: size - (split % size), cost: 0 }
  })
  await fc.assert(
    fc.asyncProperty(shapes, ascending(40, 65535), someLogs(80), widths, async (shape, exponents, logs, longest) => {
      const tiles = Math.min(exponents.length, 1 + (exponents.at(-1) - exponents[0]) / shape.exponentRun) * logs.length
      const width = tiles * shape.size > 20_000 ? 4 + (longest % 128) : longest
      const slices = regionsOf(logs.length, width, 1)
      const [byFft, byMatrix] = [regionsOf(exponents.length, width, 2), regionsOf(exponents.length, width, 2)]
      await run((await prepareChirp(job, shape, { exponents, logs }))(byFft, slices))
      await run(matrixProduct({ exponents, logs }, listOf(byMatrix), listOf(slices)))
      expect(sha256(byFft.bytes)).toBe(sha256(byMatrix.bytes))
    }),
    { numRuns: 40 },
  )
})

test('the locator is the product of its linear factors', async () => {
  const { expTable } = par2Field()
  await fc.assert(
    fc.asyncProperty(someLogs(70), async (logs) => {
      let product = [1]
      for (const log of logs) product = [...product, 0].map((c, i) => slowMul(c, expTable[log]) ^ product[i - 1])
      expect([...(await locatorOf(job, logs)).coefficients]).toEqual(product)
    }),
    { numRuns: 20 },
  )
})

test('the locator of all 32,768 constants has each as a root', async () => {
  const { expTable, mul } = par2Field()
  const { coefficients } = await locatorOf(job, LOGS)
  const valueAt = (log) => coefficients.reduceRight((value, c) => mul(value, expTable[log]) ^ c, 0)
  expect([1, 2, 30_001, 65_534, 3].map((log) => valueAt(log) === 0)).toEqual([true, true, true, true, false])
})

/** Expects Forney's formula to find slices again from the sums that the matrix makes of them. */
async function expectForney(logs, { slices: chosen, equations }, width) {
  const exponents = rangeOf(exponentsOf(chosen))
  const slices = regionsOf(logs.length, width, 1)
  const sums = regionsOf(exponents.length, width, 2)
  const known = chosen.map(({ exponent }) => listOf(sums)[exponent - exponents.first].fill(0))
  await run(matrixProduct({ exponents: exponentsOf(chosen), logs }, known, listOf(slices)))
  const solved = await withCrew(job, async (crew) => {
    const solve = await createForneySolver(job, crew, { logs, exponents, equations, width })
    return solve({ offset: 0, sums, spare: regionsOf(logs.length, width, 3) })
  })
  expect(sha256(solved.bytes)).toBe(sha256(slices.bytes))
}

test("Forney's formula undoes the matrix, for any losses, first exponent and gaps", async () => {
  const gaps = fc.array(fc.nat(), { maxLength: 12 })
  await fc.assert(
    fc.asyncProperty(someLogs(120), fc.nat(65300), gaps, widths, async (logs, first, picks, width) => {
      const missing = picks.slice(0, logs.length - 1).map((pick) => first + (pick % logs.length))
      const exponents = range(first, first + logs.length + missing.length).filter((e) => !missing.includes(e))
      await expectForney(logs, await chooseRecovery(job, stubs(exponents), logs), width)
    }),
    { numRuns: 40 },
  )
})

test('a choice is refused exactly when the matrix is singular, for every subset of ten exponents', async () => {
  const logs = [7, 8, 11, 22].map((slice) => LOGS[slice])
  const seen = { refused: 0, widened: 0, byMatrix: 0 }
  for (let subset = 0; subset < 1024; subset++) {
    const exponents = range(0, 10).filter((exponent) => (subset >> exponent) & 1)
    const choice = await chooseRecovery(job, stubs(exponents), logs)
    const rows = await independentRows(job, codeEntries({ exponents, logs }), exponents.length, 4)
    expect(Boolean(choice)).toBe(Boolean(rows))
    if (!choice && exponents.length >= 4) seen.refused++
    if (choice && !choice.equations) seen.byMatrix++
    if (choice?.slices.length > 4 && ++seen.widened) await expectForney(logs, choice, 8)
  }
  expect(Object.values(seen)).not.toContain(0)
})

describe('plans', () => {
  test('use the matrix for few recovery slices, and the FFT for many', () => {
    expect(planOf(2000, 5, 100_000).shape).toBeUndefined()
    expect(planOf(2000, 200, 100_000).shape).toBeDefined()
  })

  test('count only the tiles that clustered losses need', () => {
    const costOf = (slices) => cheapestShape(sideOf(range(0, 600)), sideOf(slices.map((i) => LOGS[i])), 8192).cost
    const clustered = [...range(0, 300), ...range(29_700, 30_000)]
    expect(costOf(clustered)).toBeLessThan(costOf(range(0, 600).map((i) => 50 * i)) / 4)
  })

  test('keep within the memory, or else to the narrowest passes', () => {
    fc.assert(
      fc.property(upTo(32768), fc.nat(65535), upTo(2 ** 22), upTo(2 ** 28), (slices, recovery, words, memory) => {
        const plan = planOf(slices, recovery, 4 * words, memory)
        expect(bytesFor(plan) <= memory || plan.width <= 64).toBe(true)
        expect(plan.width === 4 * words || plan.width % 64 === 0).toBe(true)
      }),
    )
  })
})

describe('sets with thousands of slices', () => {
  const big = file('big', 3000 * 132 - 7, 1)
  const options = { sliceSize: 132, recoverySlices: 700, firstExponent: 64000, volumes: 1 }
  const lose = (slices) => [damaged(big, ...slices.map((slice) => 132 * slice))]

  test.each([2 ** 28, 250_000])('follow the formula and repair, with %i bytes of memory', async (memoryLimit) => {
    expect(planOf(3000, 700, 132, memoryLimit).shape).toBeDefined()
    const { files } = await createPar2([big], { ...options, memoryLimit })
    const recovery = packetsOf(files[1].data).filter(({ type }) => type === 'RecvSlic')
    for (const i of [0, 333, 699]) {
      expect(toHex(recovery[i].body.subarray(4))).toBe(toHex(slowRecovery(big.data, 132, 64000 + i)))
    }
    await expectRepair(files, lose(range(0, 700).map((i) => 4 * i + (i % 3))), [big], { memoryLimit })
    const withGaps = keepExponents(files, (exponent) => exponent % 23 && (exponent < 64100 || exponent > 64150))
    await expectRepair(withGaps, lose(range(2400, 3000)), [big], { memoryLimit })
  })

  test('get round a wrong recovery slice', async () => {
    const { files } = await createPar2([big], options)
    const wrong = rewritten(files, 'RecvSlic', (body) => body.readUInt32LE(0) === 64150 && body.fill(0, 4, 9))
    await expectRepair(wrong, lose(range(0, 600)), [big])
  })

  test('are the same when calls run side by side', async () => {
    const inputs = [big, file('other', 300_000, 2), file('third', 350_000, 3)]
    const create = async (input) => digests((await createPar2([input], options)).files)
    const alone = [await create(inputs[0]), await create(inputs[1]), await create(inputs[2])]
    expect(await Promise.all(inputs.map(create))).toEqual(alone)
  })

  test('need no matrix for consecutive exponents, and verify rejects what repair would for memory', async () => {
    const lost = file('lost', 4 * 4500, 4)
    const { files } = await createPar2([lost], { sliceSize: 4, recoverySlices: 9000, volumes: 1 })
    const limit = { memoryLimit: 2 ** 20 }
    await expectRepair(files, [], [lost], limit)
    for (const keep of [(exponent) => exponent % 2, (exponent) => exponent % 5 < 3]) {
      const scattered = keepExponents(files, keep)
      const report = await verifyPar2(scattered, [], limit)
      expect(report).toMatchObject({ repairable: false, reason: 'over-limit', lostSlices: 4500 })
      expect(report.message).toContain('needs a memory limit of at least')
      await expect(repairPar2(scattered, [], limit)).rejects.toThrow(report.message)
    }
  })
})
