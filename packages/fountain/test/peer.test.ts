import { UR, URDecoder, UREncoder } from '@ngraveio/bc-ur'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { seededBytes } from '#testing'
import { createUrDecoder, createUrEncoder, decodeCborBytes, encodeCborBytes, type UrResult } from '../src/ur.ts'

const transfers = fc.record({
  file: fc.tuple(fc.integer({ min: 1, max: 1500 }), fc.nat()).map(([length, seed]) => seededBytes(length, seed)),
  maxFragmentBytes: fc.integer({ min: 30, max: 400 }),
  skipped: fc.oneof(fc.nat(60), fc.nat(2 ** 32 - 10_000)),
})

test('we read the parts of @ngraveio/bc-ur, and would have written the same', () => {
  fc.assert(
    fc.property(transfers, ({ file, maxFragmentBytes, skipped }) => {
      const theirs = new UREncoder(UR.fromBuffer(Buffer.from(file)), maxFragmentBytes, skipped)
      const ours = createUrEncoder(encodeCborBytes(file), { type: 'bytes', maxFragmentBytes })
      expect(ours.fragmentCount).toBe(theirs.fragmentsLength)
      const decoder = createUrDecoder()
      let result: UrResult | undefined
      for (let number = skipped + 1; !result?.data; number++) {
        const part = theirs.nextPart()
        expect(ours.part(number)).toBe(part)
        result = decoder.add(part)
      }
      expect(decodeCborBytes(result.data)).toEqual({ ok: true, data: file })
    }),
    { numRuns: 60 },
  )
})

test('@ngraveio/bc-ur reads our parts, in capitals and with every third one lost', () => {
  fc.assert(
    fc.property(transfers, ({ file, maxFragmentBytes, skipped }) => {
      const ours = createUrEncoder(encodeCborBytes(file), { type: 'crypto-psbt', maxFragmentBytes })
      const theirs = new URDecoder()
      for (let number = skipped + 1; !theirs.isComplete(); number++) {
        if (number % 3) theirs.receivePart(ours.part(number).toUpperCase())
      }
      expect(theirs.resultUR().type).toBe('crypto-psbt')
      expect(new Uint8Array(theirs.resultUR().decodeCBOR())).toEqual(file)
    }),
    { numRuns: 40 },
  )
})
