import { createField, createRegionMultiplier } from '@x/galois'
import * as simd from '@x/reed-solomon'
import * as plain from '@x/reed-solomon/plain'
import { type Bench, same } from '../harness/bench.ts'
import { BUDGETS } from '../harness/budgets.ts'
import { besideNativePeers, type Contender, type Target } from '../harness/measure.ts'
import { npmPeer } from '../harness/peers.ts'
import { seededRandom } from '../harness/random.ts'
import { type Libfec, type LibfecCode, loadLibfec } from '../peers/libfec.ts'

type Symbols = simd.Symbols
type Codec = simd.ReedSolomon<Symbols>

/** A code and a block length. */
interface Shape {
  name: string
  code: LibfecCode
  dataLength: number
}

/** A word as it arrived, and as it was sent. */
interface Block {
  word: Symbols
  erasures: number[]
  codeword: Symbols
}

interface Zxing {
  GenericGF: new (polynomial: number, size: number, firstRoot: number) => object
  ReedSolomonEncoder: new (field: object) => { encode(word: Int32Array, parity: number): void }
  ReedSolomonDecoder: new (field: object) => { decode(word: Int32Array, parity: number): void }
}

interface Peers {
  libfec?: Libfec
  zxing?: Zxing
}

const ZXING_VERSION = '0.21.3'
const ENGINES = { SIMD: simd, plain }
const CCSDS: Shape = { name: 'RS(255,223)', code: simd.ccsds223Conventional, dataLength: 223 }
const DVB: Shape = { name: 'RS(204,188)', code: simd.dvb, dataLength: 188 }
const QR: Shape = { name: 'QR block (44,28)', code: { ...simd.qr, parity: 16 }, dataLength: 28 }
const WIDE: Shape = { name: '12-bit (1032,1000)', code: { ...simd.aztec12, parity: 32 }, dataLength: 1000 }

const dataOf = ({ dataLength }: Shape, word: Symbols): Symbols => word.slice(0, dataLength)

/** Different words, each with its own pattern of damage. */
function poolOf({ code, dataLength }: Shape, errors: number, erased: number): Block[] {
  const random = seededRandom(errors + 100 * erased)
  const rs = simd.createReedSolomon(code)
  const size = 2 ** code.symbolBits
  const SymbolArray = size > 256 ? Uint16Array : Uint8Array
  return Array.from({ length: size > 256 ? 32 : 256 }, () => {
    const codeword = rs.encode(new SymbolArray(dataLength).map(() => random.below(size)))
    const word = codeword.slice()
    const positions = random.distinct(errors + erased, word.length)
    for (const position of positions) word[position] ^= 1 + random.below(size - 1)
    return { word, erasures: positions.slice(errors), codeword }
  })
}

/** The same words with their parity wiped, for an encoder to restore. */
function withoutParity(shape: Shape): Block[] {
  return poolOf(shape, 0, 0).map((block) => ({ ...block, word: block.word.fill(0, shape.dataLength) }))
}

function overPool(name: string, expected: ArrayLike<number>[], work: (i: number) => ArrayLike<number>): Contender {
  return {
    name,
    verify: () => expected.every((answer, i) => same(work(i), answer)),
    run: (call: number) => work(call % expected.length),
  }
}

/** One contender for each engine, named `ENGINE METHOD`. */
function onEachEngine(shape: Shape, method: string, make: (name: string, rs: Codec) => Contender): Contender[] {
  return Object.entries(ENGINES).map(([engine, library]) => {
    const rs = library.createReedSolomon(shape.code)
    if (rs.engine !== engine.toLowerCase()) throw new Error(`the ${engine} entry runs on the ${rs.engine} engine`)
    const allocates = method === 'encode' || method === 'decode'
    return besideNativePeers({ ...make(`${engine} ${method}`, rs), allocates })
  })
}

/** The peers must restore our codewords, so a comparison that runs has shown that each side reads the other's blocks. */
function peerContenders(
  { libfec, zxing }: Peers,
  task: 'encode' | 'decode',
  shape: Shape,
  blocks: Block[],
): (Contender | undefined)[] {
  const codewordsOf = (pool: Block[]): Symbols[] => pool.map(({ codeword }) => codeword)
  const contenders = [libfec?.contender({ task, code: shape.code, blocks }, codewordsOf(blocks))]
  if (!zxing || blocks[0].erasures.length) return contenders
  // ZXing has no root step, so for CCSDS it gets a code of the same size.
  const code = shape.code.rootStep === 1 ? shape.code : { ...simd.qr, parity: shape.code.parity }
  const rs = simd.createReedSolomon(code)
  const codewords = blocks.slice(0, 16).map(({ codeword }) => rs.encode(dataOf(shape, codeword)))
  const words = codewords.map((ours, i) =>
    Int32Array.from(ours, (symbol, at) => symbol ^ blocks[i].word[at] ^ blocks[i].codeword[at]),
  )
  const field = new zxing.GenericGF(code.polynomial, 2 ** code.symbolBits, code.firstRoot)
  const encoder = new zxing.ReedSolomonEncoder(field)
  const decoder = new zxing.ReedSolomonDecoder(field)
  const scratch = new Int32Array(words[0].length)
  const work = (i: number): Int32Array => {
    scratch.set(words[i])
    if (task === 'encode') encoder.encode(scratch, code.parity)
    else decoder.decode(scratch, code.parity)
    return scratch
  }
  return [...contenders, { ...overPool('ZXing', codewords, work), version: ZXING_VERSION }]
}

/** Each engine's goal for both forms, though libfec's calls allocate no block, or for each of them. */
type Goals = (number | { inPlace: number; copying: number })[]

function targetsOf(inPlace: string, copying: string, goals: Goals): Target[] {
  const goalOf = (goal: Goals[number], form: 'inPlace' | 'copying'): number =>
    typeof goal === 'object' ? goal[form] : goal
  return Object.keys(ENGINES).flatMap((engine, i) => [
    { of: `${engine} ${inPlace}`, to: 'libfec', atLeast: goalOf(goals[i], 'inPlace') },
    { of: `${engine} ${copying}`, to: 'libfec', atLeast: goalOf(goals[i], 'copying') },
  ])
}

const bytesOf = ({ code, dataLength }: Shape): number => (dataLength * code.symbolBits) / 8

async function compareEncoding(bench: Bench, peers: Peers, shape: Shape, goals: Goals = []): Promise<void> {
  const title = `${shape.name}: encode`
  if (!bench.wants(title)) return
  const blocks = withoutParity(shape)
  const data = blocks.map(({ codeword }) => dataOf(shape, codeword))
  const codewords = blocks.map(({ codeword }) => codeword)
  const parities = codewords.map((codeword) => codeword.slice(shape.dataLength))
  const out = parities[0].slice()
  await bench.compare({
    title,
    bytes: bytesOf(shape),
    contenders: [
      ...onEachEngine(shape, 'parityOf', (name, rs) => overPool(name, parities, (i) => rs.parityOf(data[i], out))),
      ...onEachEngine(shape, 'encode', (name, rs) => overPool(name, codewords, (i) => rs.encode(data[i]))),
      ...peerContenders(peers, 'encode', shape, blocks),
    ],
    targets: targetsOf('parityOf', 'encode', goals),
  })
}

/** Corrects the blocks in place. A damaged word is copied first, as libfec's is, so that the pool stays damaged. */
function correcting(name: string, rs: Codec, blocks: Block[]): Contender {
  const options = blocks.map(({ erasures }) => (erasures.length ? { erasures } : undefined))
  const isDamaged = !same(blocks[0].word, blocks[0].codeword)
  const scratch = blocks[0].word.slice()
  const codewords = blocks.map(({ codeword }) => codeword)
  return overPool(name, codewords, (i) => {
    if (isDamaged) scratch.set(blocks[i].word)
    const word = isDamaged ? scratch : blocks[i].word
    return rs.correct(word, options[i]).ok ? word : []
  })
}

/** Erasures need no search, so they should take no longer than the errors that use the same parity. */
async function compareErasuresWithErrors(bench: Bench, shape: Shape): Promise<void> {
  const { parity } = shape.code
  const [erasures, errors] = [`${parity} erasures`, `${parity / 2} errors`]
  const title = `${shape.name}: ${erasures} beside ${errors}`
  if (!bench.wants(title)) return
  await bench.compare({
    title,
    bytes: bytesOf(shape),
    contenders: [
      ...onEachEngine(shape, erasures, (name, rs) => correcting(name, rs, poolOf(shape, 0, parity))),
      ...onEachEngine(shape, errors, (name, rs) => correcting(name, rs, poolOf(shape, parity / 2, 0))),
    ],
    targets: Object.keys(ENGINES).map((engine) => ({
      of: `${engine} ${erasures}`,
      to: `${engine} ${errors}`,
      atLeast: 0.8,
    })),
  })
}

async function compareDecoding(
  bench: Bench,
  peers: Peers,
  shape: Shape,
  { errors = 0, erased = 0 }: { errors?: number; erased?: number },
  goals: Goals = [],
): Promise<void> {
  const job = erased ? `correct ${erased} erasures` : errors ? `correct ${errors} errors` : 'decode a clean block'
  const title = `${shape.name}: ${job}`
  if (!bench.wants(title)) return
  const blocks = poolOf(shape, errors, erased)
  const codewords = blocks.map(({ codeword }) => codeword)
  const data = codewords.map((codeword) => dataOf(shape, codeword))
  const options = blocks.map(({ erasures }) => (erased ? { erasures } : undefined))
  const decode = (rs: Codec, i: number): ArrayLike<number> => {
    const result = rs.decode(blocks[i].word, options[i])
    return result.ok ? result.data : []
  }
  await bench.compare({
    title,
    bytes: bytesOf(shape),
    contenders: [
      ...onEachEngine(shape, 'correct', (name, rs) => correcting(name, rs, blocks)),
      ...onEachEngine(shape, 'decode', (name, rs) => overPool(name, data, (i) => decode(rs, i))),
      ...peerContenders(peers, 'decode', shape, blocks),
    ],
    targets: targetsOf('correct', 'decode', goals),
  })
}

/** The erasure codes' kernel doing the same products, on data that comes with a block in each column. */
function regionContender(rs: simd.ReedSolomon, data: Uint8Array): Contender {
  const { code, dataLength } = CCSDS
  const length = data.length / dataLength
  const inputs = Array.from({ length: dataLength }, (_, i) => data.subarray(i * length, (i + 1) * length))
  const columns = inputs.map((_, i) => rs.parityOf(new Uint8Array(dataLength).fill(1, i, i + 1)))
  const matrix = Array.from({ length: code.parity }, (_, row) => columns.map((column) => column[row]))
  const multiplier = createRegionMultiplier(createField({ bits: 8, polynomial: code.polynomial }), matrix)
  const lastColumn = (regions: Uint8Array[]): Uint8Array => Uint8Array.from(regions, (region) => region[length - 1])
  return {
    name: 'erasure kernel',
    verify: () => same(lastColumn(multiplier.multiply(inputs)), rs.parityOf(lastColumn(inputs))),
    run: () => multiplier.multiply(inputs),
  }
}

async function compareLongData(bench: Bench, interleave: number): Promise<void> {
  const title = `16 MiB in RS(255,223)${interleave > 1 ? `, interleaved by ${interleave}` : ''}`
  if (!bench.wants(title)) return
  const rs = simd.createReedSolomon(simd.ccsds223Conventional)
  const data = seededRandom(1).bytes(Math.floor(2 ** 24 / 223) * 223)
  const encoded = plain.encodeBlocks(plain.createReedSolomon(simd.ccsds223Conventional), data, { interleave })
  const contenders = Object.entries(ENGINES).flatMap(([engine, library]) => {
    const codec = library.createReedSolomon(simd.ccsds223Conventional)
    const decode = (): ArrayLike<number> => {
      const result = library.decodeBlocks(codec, encoded, { interleave })
      return result.ok ? result.data : []
    }
    return [
      overPool(`${engine} encodeBlocks`, [encoded], () => library.encodeBlocks(codec, data, { interleave })),
      overPool(`${engine} decodeBlocks`, [data], decode),
    ]
  })
  await bench.compare({
    title,
    bytes: data.length,
    rounds: 3,
    contenders: [...contenders, regionContender(rs, data)],
    targets: [{ of: 'SIMD encodeBlocks', to: 'erasure kernel' }],
  })
}

/** Single blocks beside libfec and ZXing, long data, and the size of the plain codec. */
export async function run(bench: Bench): Promise<void> {
  const peers: Peers = {
    libfec: await bench.peer('libfec', loadLibfec),
    zxing: await bench.peer('ZXing', () => npmPeer('@zxing/library', ZXING_VERSION).require<Zxing>()),
  }
  await compareEncoding(bench, peers, CCSDS, [10, 3])
  await compareDecoding(bench, peers, CCSDS, {}, [20, 6])
  await compareDecoding(bench, peers, CCSDS, { errors: 16 }, [{ inPlace: 11, copying: 5 }, 1])
  await compareDecoding(bench, peers, CCSDS, { erased: 32 })
  await compareErasuresWithErrors(bench, CCSDS)
  for (const shape of [DVB, QR, WIDE]) {
    await compareEncoding(bench, peers, shape)
    await compareDecoding(bench, peers, shape, { errors: shape.code.parity / 2 })
  }
  for (const interleave of [1, 8]) await compareLongData(bench, interleave)
  await bench.size({ title: 'createReedSolomon, plain', ...BUDGETS.createReedSolomon })
  await bench.size({ title: 'createReedSolomon', source: "export { createReedSolomon } from '@x/reed-solomon'" })
}
