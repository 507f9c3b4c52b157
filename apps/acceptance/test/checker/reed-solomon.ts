import * as library from '@x/reed-solomon'
import vectors from '../../../../packages/reed-solomon/test/vectors/reed-solomon.json'
import { concat, fromHex, seededBytes } from './bytes.ts'
import { matches, same } from './compare.ts'
import { through } from './streams.ts'

const { createReedSolomon, encodeBlocks, decodeBlocks } = library
const symbolsOf = (written) => (typeof written === 'string' ? fromHex(written) : Uint16Array.from(written))

function damaged(symbols, { at, xor }) {
  const copy = symbols.slice()
  for (const [i, symbol] of symbolsOf(xor).entries()) copy[at[i]] ^= symbol
  return copy
}

function checkBlocks() {
  for (const [i, { m, poly, fcr, prim, nroots, dual, ...vector }] of vectors.cases.entries()) {
    const code = { symbolBits: m, polynomial: poly, firstRoot: fcr, rootStep: prim, parity: nroots, dualBasis: dual }
    const rs = createReedSolomon(code)
    const data = symbolsOf(vector.data)
    same(`case ${i}`, rs.parityOf(data), symbolsOf(vector.parity))
    for (const { ok, kind, erasures, ...damage } of vector.decode) {
      const result = rs.decode(damaged(rs.encode(data), damage), { erasures })
      matches(`case ${i}, ${kind}`, result, ok ? { ok, data, corrected: damage.at.toSorted((a, b) => a - b) } : { ok })
    }
  }
}

function checkChunks() {
  for (const [i, { nsym, nsize, erasures, ...vector }] of vectors.chunked.entries()) {
    const rs = createReedSolomon({ ...library.reedsolo, parity: nsym })
    const [data, encoded] = [fromHex(vector.data), fromHex(vector.encoded)]
    same(`chunked ${i}`, encodeBlocks(rs, data, { blockLength: nsize }), encoded)
    matches(`chunked ${i}`, decodeBlocks(rs, damaged(encoded, vector), { blockLength: nsize, erasures }), { data })
  }
}

async function checkStreams(rs) {
  const data = seededBytes(50_000, 1)
  const options = { interleave: 4 }
  const encoded = concat(await through(library.encodeBlocksStream(rs, options), data))
  same('encoded stream', encoded, encodeBlocks(rs, data, options))
  same(
    'decoded stream',
    concat(await through(library.decodeBlocksStream(rs, options), encoded.fill(0, 990, 1050))),
    data,
  )
}

export async function check() {
  const rs = createReedSolomon(library.ccsds223)
  checkBlocks()
  checkChunks()
  await checkStreams(rs)
  return rs.engine
}
