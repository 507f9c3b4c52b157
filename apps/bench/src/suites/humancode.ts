import { createHumanCode, type HumanCode, type HumanCodeDecodeOptions, type HumanCodeOptions } from '@x/humancode'
import { createLongCode } from '@x/humancode/long'
import { createRsKey } from '@x/humancode/rskey'
import { type Bench, same } from '../harness/bench.ts'
import { BUDGETS } from '../harness/budgets.ts'
import type { Contender } from '../harness/measure.ts'
import { type Random, seededRandom } from '../harness/random.ts'
import {
  addBefore,
  anySymbol,
  changing,
  double,
  erase,
  mixed,
  omit,
  omitGroup,
  otherSymbol,
  repeatGroup,
  swap,
  swapGroups,
  type Typo,
  withFullStop,
  withoutHyphens,
} from '../harness/typos.ts'

/** What a simulation needs of a human code or an RSKEY. */
interface Simulated {
  bits: number
  encode(data: Uint8Array): string
  decode(text: string): { ok: true; data: Uint8Array } | { ok: false }
}

const TRIALS = 20_000
const RANDOM_TRIALS = 100_000
const LONG_TRIALS = 100_000
const POOL = 256
const LOOK_ALIKES: Record<string, string> = { o: '0', 1: 'l', u: 'v', z: '2' }
const SHAPES: HumanCodeOptions[] = [
  { bits: 128, ecc: 5 },
  { bits: 80, ecc: 5 },
]

const drop = changing(omit)
const insert = changing(addBefore)
const dropAndWrong = changing(omit, otherSymbol)

const TYPOS: Record<string, Typo> = {
  '1 wrong character': changing(otherSymbol),
  '2 wrong characters': changing(otherSymbol, otherSymbol),
  'neighbours swapped': swap,
  capitals: (code): string => code.toUpperCase(),
  'spaces for hyphens': (code): string => code.replaceAll('-', ' '),
  'en dashes for hyphens': (code): string => code.replaceAll('-', '\u2013'),
  'a final newline': (code): string => `${code}\n`,
  'in quotes, with a full stop': (code): string => `"${code}".`,
  'every look-alike': (code): string => code.replace(/[o1uz]/g, (symbol) => LOOK_ALIKES[symbol]),
  'one dropped': drop,
  'one dropped, no hyphens': withoutHyphens(drop),
  'one doubled': changing(double),
  'one inserted': insert,
  'one inserted, no hyphens': withoutHyphens(insert),
  'one dropped, with a full stop': withFullStop(drop),
  'one dropped and one inserted': changing(omit, addBefore),
  'one dropped and one wrong': dropAndWrong,
  'one dropped and one wrong, no hyphens': withoutHyphens(dropAndWrong),
  'one dropped and one unreadable': changing(omit, erase),
  'two dropped': changing(omit, omit),
  'two groups swapped': swapGroups,
  '1 wrong and 4 unreadable': changing(otherSymbol, erase, erase, erase, erase),
  '3 wrong characters': changing(otherSymbol, otherSymbol, otherSymbol),
  '4 wrong characters': changing(otherSymbol, otherSymbol, otherSymbol, otherSymbol),
}

const LONG_TYPOS: Record<string, Typo> = {
  '4 wrong, dropped, doubled or inserted': mixed(4),
  'two swaps of neighbours': (code, random): string => swap(swap(code, random), random),
  'two groups swapped': swapGroups,
  'a group left out': omitGroup,
  'a group repeated': repeatGroup,
  'one dropped and one wrong, no hyphens': withoutHyphens(dropAndWrong),
  '2 of any kind, no hyphens': withoutHyphens(mixed(2)),
  '4 of any kind, no hyphens': withoutHyphens(mixed(4)),
  '9 of any kind': mixed(9),
  'random text': (code, random): string => code.replace(/\w/g, () => anySymbol(random)),
}

/** Random data, and its code after `typo`. */
function trial(codec: Simulated, typo: Typo, random: Random): { data: Uint8Array; text: string } {
  const data = random.bytes(Math.ceil(codec.bits / 8))
  data[data.length - 1] &= 255 << (-codec.bits & 7)
  return { data, text: typo(codec.encode(data), random) }
}

/** The percentage of trials that gave the data back, and the number that gave other data. */
function simulate(codec: Simulated, typo: Typo, trials: number = TRIALS): [recovered: string, wrong: number] {
  const random = seededRandom(1)
  let recovered = 0
  let wrong = 0
  for (let i = 0; i < trials; i++) {
    const { data, text } = trial(codec, typo, random)
    const result = codec.decode(text)
    if (result.ok && same(result.data, data)) recovered++
    else if (result.ok) wrong++
  }
  return [`${((100 * recovered) / trials).toFixed(2)}%`, wrong]
}

/** How many random texts of the right length are accepted under each of `limits`. */
function acceptedByChance(codec: HumanCode, limits: HumanCodeDecodeOptions[]): number[] {
  const random = seededRandom(2)
  const accepted = limits.map((): number => 0)
  for (let i = 0; i < RANDOM_TRIALS; i++) {
    let text = ''
    while (text.length < codec.length) text += anySymbol(random)
    if (!codec.decode(text).ok) continue
    for (const [j, limit] of limits.entries()) if (codec.decode(text, limit).ok) accepted[j]++
  }
  return accepted
}

function tabulateTypos(bench: Bench): void {
  const title = 'Typos, 20,000 trials each'
  if (!bench.wants(title)) return
  const shapes = [...SHAPES, { bits: 80, ecc: 9 }]
  const codecs = shapes.map(createHumanCode)
  bench.table(
    title,
    ['typo', ...shapes.flatMap(({ bits, ecc }) => [`${bits} bits, ecc ${ecc}: recovered`, 'wrong data'])],
    Object.entries(TYPOS).map(([name, typo]) => [name, ...codecs.flatMap((codec) => simulate(codec, typo))]),
  )
}

function tabulateLongTypos(bench: Bench): void {
  const title = 'Typos in a long code of 32 bytes, 100,000 trials each'
  if (!bench.wants(title)) return
  const codec = createLongCode({ bytes: 32 })
  const rows = Object.entries(LONG_TYPOS).map(([name, typo]) => [name, ...simulate(codec, typo, LONG_TRIALS)])
  bench.table(title, ['typo', 'recovered', 'wrong data'], rows)
}

function tabulateKeyDrops(bench: Bench): void {
  const title = 'One character dropped from an RSKEY of 12 bytes, 20,000 trials each'
  if (!bench.wants(title)) return
  const rows = [2, 3, 4, 5].map((parity) => {
    const codec = { ...createRsKey({ size: 12, parity }), bits: 96 }
    return [parity, ...simulate(codec, drop), ...simulate(codec, withoutHyphens(drop))]
  })
  bench.table(title, ['parity', 'recovered', 'wrong data', 'no hyphens: recovered', 'wrong data'], rows)
}

function tabulateChance(bench: Bench): void {
  const title = 'Random texts accepted, of 100,000'
  if (!bench.wants(title)) return
  const limits = [{}, { maxErrors: 2 }, { maxErrors: 1 }, { maxErrors: 0 }]
  const shapes = [...[2, 3, 4, 5, 6, 7].map((ecc) => ({ bits: 80, ecc })), SHAPES[0]]
  bench.table(
    title,
    ['bits', 'ecc', 'no limit', 'maxErrors: 2', 'maxErrors: 1', 'maxErrors: 0'],
    shapes.map((shape) => [shape.bits, shape.ecc, ...acceptedByChance(createHumanCode(shape), limits)]),
  )
}

/** The worst case is the search for a dropped character with no hyphens to narrow it. */
async function timeDecoding(bench: Bench, { bits, ecc }: HumanCodeOptions): Promise<void> {
  const codec = createHumanCode({ bits, ecc })
  const random = seededRandom(3)
  const contender = (name: string, typo: Typo): Contender => {
    const pool = Array.from({ length: POOL }, () => trial(codec, typo, random))
    const isRecovered = ({ data, text }: (typeof pool)[number]): boolean => {
      const result = codec.decode(text)
      return result.ok && same(result.data, data)
    }
    return {
      name,
      run: (call: number): unknown => codec.decode(pool[call % POOL].text),
      // A few dropped characters fit two codes, and are rejected.
      verify: (): boolean => pool.filter(isRecovered).length > 0.9 * POOL,
    }
  }
  const typos = ['2 wrong characters', 'one dropped', 'one dropped, no hyphens', 'one inserted, no hyphens']
  await bench.compare({
    title: `Decoding a human code, ${bits} bits, ecc ${ecc}`,
    bytes: bits / 8,
    contenders: [contender('clean', (code): string => code), ...typos.map((name) => contender(name, TYPOS[name]))],
    targets: [{ of: 'one dropped, no hyphens', to: 'clean', atLeast: 1 / 50 }],
  })
}

/** Random text in long, uneven groups makes the decoder use every guess that it is allowed. */
async function timeLongDecoding(bench: Bench): Promise<void> {
  const codec = createLongCode({ bytes: 32 })
  const random = seededRandom(4)
  const contender = (name: string, typo: Typo, isReadable: boolean): Contender => {
    const pool = Array.from({ length: POOL }, () => trial(codec, typo, random).text)
    return {
      name,
      run: (call: number): unknown => codec.decode(pool[call % POOL]),
      verify: (): boolean => pool.every((text) => codec.decode(text).ok === isReadable),
    }
  }
  const uneven = [15, 16, 15, 16, 15].map((size) => 'y'.repeat(size)).join('-')
  await bench.compare({
    title: 'Decoding a long code of 32 bytes',
    bytes: 32,
    contenders: [
      contender('clean', (code): string => code, true),
      contender('4 typos', mixed(4), true),
      contender('the longest search', (): string => LONG_TYPOS['random text'](uneven, random), false),
    ],
  })
}

/** What is recovered, what is accepted by chance, the time of a decode, and the sizes. */
export async function run(bench: Bench): Promise<void> {
  for (const shape of [...SHAPES, { bits: 40, ecc: 23 }]) await timeDecoding(bench, shape)
  await timeLongDecoding(bench)
  tabulateTypos(bench)
  tabulateLongTypos(bench)
  tabulateKeyDrops(bench)
  tabulateChance(bench)
  await bench.size({ title: 'createHumanCode', ...BUDGETS.createHumanCode })
  await bench.size({ title: 'createLongCode', ...BUDGETS.createLongCode })
  for (const subpath of ['rskey', 'rspwd', 'ezcod']) {
    await bench.size({ title: `@x/humancode/${subpath}`, source: `export * from '@x/humancode/${subpath}'` })
  }
}
