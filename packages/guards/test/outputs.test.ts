import fc from 'fast-check'
import { expect, test } from 'vitest'
import { checkOutputsApart } from '../src/outputs.ts'

const LENGTH = 5
const overlap = (a, b) => a.buffer === b.buffer && Math.abs(a.byteOffset - b.byteOffset) < LENGTH

test.each([3, 40])('finds exactly the overlaps among %i outputs and other arrays', (count) => {
  const buffers = [0, 1, 2].map(() => new ArrayBuffer(8 * count * count + LENGTH))
  const views = fc
    .tuple(fc.nat(2), fc.noBias(fc.nat(8 * count * count)))
    .map(([buffer, start]) => new Uint8Array(buffers[buffer], start, LENGTH))
  const list = (item) => fc.array(item, { minLength: count, maxLength: count })
  const verdicts = new Set()
  fc.assert(
    fc.property(list(views), list(fc.option(views)), fc.boolean(), (outputs, others, readInOrder) => {
      const isHarmful = (output, other) =>
        other && overlap(output, other) && (!readInOrder || output.byteOffset > other.byteOffset)
      const isWrong = outputs.some(
        (output, i) =>
          outputs.some((b, j) => i !== j && overlap(output, b)) || others.some((b) => isHarmful(output, b)),
      )
      verdicts.add(isWrong)
      const check = expect(() => checkOutputsApart('out', outputs, 'data', others, readInOrder))
      if (isWrong) check.toThrow(RangeError)
      else check.not.toThrow()
    }),
    { numRuns: 400 },
  )
  expect(verdicts.size).toBe(2)
})

test.each([2, 40])('names the two arrays, among %i with buffers of their own', (count) => {
  const outputs = Array.from({ length: count }, () => new Uint8Array(LENGTH))
  checkOutputsApart('out', outputs, 'data', [null, new Uint8Array(LENGTH)])
  expect(() => checkOutputsApart('out', outputs.with(1, outputs[0]))).toThrow(/^out\[[01]\] overlaps out\[[01]\]; give/)
  expect(() => checkOutputsApart('out', outputs, 'data', [null, outputs[0]])).toThrow('out[0] overlaps data[1]')
  checkOutputsApart('out', Array(count).fill(new Uint8Array(0)))
})

test.each([2, 40])(
  'accepts %i outputs cut in order from one buffer, unless two touch or another array is among them',
  (count) => {
    const slab = new Uint8Array((count + 1) * LENGTH)
    const at = (start) => slab.subarray(start, start + LENGTH)
    const outputs = Array.from({ length: count }, (_, i) => at(i * LENGTH))
    checkOutputsApart('out', outputs, 'data', [null, new Uint8Array(LENGTH), at(count * LENGTH)])
    expect(() => checkOutputsApart('out', outputs.with(-1, at((count - 1) * LENGTH - 1)))).toThrow('overlaps out')
    expect(() => checkOutputsApart('out', outputs, 'data', [at(count * LENGTH - 1)])).toThrow('overlaps data[0]')
  },
)
