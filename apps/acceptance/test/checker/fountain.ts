import { createFountainDecoder, createFountainEncoder } from '@x/fountain'
import { createUrDecoder, createUrEncoder, decodeBytewords, decodeCborBytes, encodeCborBytes } from '@x/fountain/ur'
import vectors from '../../../../packages/fountain/test/vectors/ur.json'
import { fromHex } from './bytes.ts'
import { matches, same, throws } from './compare.ts'

export function check() {
  for (const { type, message, maxFragmentBytes, firstNumber, parts } of vectors.streams) {
    const data = fromHex(message)
    const encoder = createUrEncoder(data, { type, maxFragmentBytes })
    for (const [i, part] of parts.entries()) same(`part ${firstNumber + i}`, encoder.part(firstNumber + i), part)
    matches(`${data.length} bytes`, [...parts].reverse().map(createUrDecoder().add).pop(), { type, data })
    same('a byte string', encodeCborBytes(decodeCborBytes(data).data), data)

    const { part } = createFountainEncoder(data, { maxFragmentBytes })
    const { add } = createFountainDecoder()
    matches('as bytes', parts.map((_, i) => add(part(firstNumber + i))).pop(), { progress: 1, data })
  }
  throws('a wrong word', () => decodeBytewords('able able zoom stub hard aunt urge'), { kind: 'checksum' })
}
