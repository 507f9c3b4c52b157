import fc from 'fast-check'
import { expect, test } from 'vitest'
import { defineAlphabet, defineIntegerEncoding } from '../src/index.ts'
import { thrownBy } from './cases.ts'

const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyz'
const decimal = defineIntegerEncoding({ symbols: '0123456789', ignore: ',' })
const faultOf = (call) => `${thrownBy(call).kind} ${thrownBy(call).position}`

test('agrees with toString in every base that it has', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 36 }),
      fc.oneof(fc.maxSafeNat(), fc.bigInt(0n, 2n ** 300n)),
      (base, value) => {
        const encoding = defineIntegerEncoding({ symbols: DIGITS.slice(0, base) })
        const text = BigInt(value).toString(base)
        expect(encoding.encode(value)).toBe(text)
        expect(encoding.decode(`00${text}`)).toBe(BigInt(value))
      },
    ),
  )
})

test('a fixed width is filled, demanded, and never exceeded', () => {
  const fixed = defineIntegerEncoding({ ...decimal.spec, width: 3 })
  expect([0, 7, 999n].map((value) => fixed.encode(value))).toEqual(['000', '007', '999'])
  expect(fixed.decodeNumber('0,07')).toBe(7)
  expect(() => fixed.encode(1000)).toThrow('value must be below 10^3, got 1000')
  expect(faultOf(() => fixed.decode('07'))).toBe('length 2')
  expect(faultOf(() => fixed.decode('0,007'))).toBe('length 4')
})

test('malformed text is refused with its place', () => {
  expect(faultOf(() => decimal.decode(''))).toBe('length 0')
  expect(faultOf(() => decimal.decode(',,'))).toBe('length 2')
  expect(faultOf(() => decimal.decode('1,2ı'))).toBe('symbol 3')
  expect(decimal.decodeNumber('9007199254740991')).toBe(Number.MAX_SAFE_INTEGER)
  expect(faultOf(() => decimal.decodeNumber('9007199254740992'))).toBe('overflow 0')
})

test('both directions stop at 8,192 digits', () => {
  expect(decimal.decode(decimal.encode(10n ** 8192n - 1n))).toBe(10n ** 8192n - 1n)
  expect(() => decimal.encode(10n ** 8192n)).toThrow('at most 8192 digits')
  expect(faultOf(() => decimal.decode('1'.repeat(1e7)))).toBe('length 8192')
})

test.each([-1, -1n, 1.5, 2 ** 53, Number.NaN])('%s is out of range', (value) => {
  expect(() => decimal.encode(value)).toThrow(RangeError)
})

test('an alphabet checks its spec, its digits and its room', () => {
  const alphabet = defineAlphabet({ symbols: 'abc', ignore: '-', translate: { from: 'A', to: 'a' } })
  expect([...alphabet.digitsOf('c-Ab')]).toEqual([2, 0, 1])
  expect([0, 1, 3].map((index) => alphabet.positionOf('c-Ab', index))).toEqual([0, 2, 4])
  expect(alphabet.textOf([2, 0, 1])).toBe('cab')
  expect(() => alphabet.textOf([0, 3])).toThrow('digits[1] must be an integer from 0 to 2')
  expect(() => alphabet.digitsInto('abc', new Uint8Array(2))).toThrow(RangeError)
  expect(thrownBy(() => defineAlphabet({ symbols: 'a' })).reason).toBe('bad-size')
  expect(thrownBy(() => defineAlphabet({ symbols: 'aba' })).reason).toBe('duplicate')
})
