import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decodeTicket, encodeTicket } from '../../src/recipes/tickets.ts'

const numbers = fc.nat(65535)
const letters = fc.constantFrom(...'BCDFGHJKLMNPRSTX')

function withLetters(code, changes) {
  const typed = [...code.replace('-', '')]
  for (const [place, letter] of changes) typed[place] = letter
  return typed.join('')
}

test('every ticket reads back', () => {
  expect(encodeTicket(0)).toBe('HPSCS-PBFHD')
  const misread = Array.from({ length: 65536 }, (_, i) => i).filter((i) => decodeTicket(encodeTicket(i)).number !== i)
  expect(misread).toEqual([])
})

test('one wrong letter is corrected, in either case', () => {
  fc.assert(
    fc.property(numbers, fc.tuple(fc.nat(9), letters), (number, change) => {
      const code = encodeTicket(number)
      expect(decodeTicket(withLetters(code, [change]).toLowerCase())).toEqual({ ok: true, number, code })
    }),
  )
})

test('two wrong letters never give another number', () => {
  const change = fc.tuple(fc.nat(9), letters)
  fc.assert(
    fc.property(numbers, change, change, (number, ...changes) => {
      const result = decodeTicket(withLetters(encodeTicket(number), changes))
      expect([number, 'too-damaged']).toContain(result.ok ? result.number : result.reason)
    }),
  )
})

test('bad input names its cause', () => {
  const reasons = ['', 'HPSCS-PBFH', 'HPSCS-PBF', 'HPSCS-PBFHA'].map((text) => decodeTicket(text).reason)
  expect(reasons).toEqual(['bad-length', 'bad-length', 'bad-length', 'bad-symbol'])
  expect(() => encodeTicket(65536)).toThrow(RangeError)
})
