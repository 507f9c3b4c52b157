import { createField } from '@x/galois/plain'
import { DecodeError, defineEncoding } from '@x/radix'
import { createReedSolomon } from '@x/reed-solomon/plain'

const LETTERS = 'BCDFGHJKLMNPRSTX'
const TICKET_LETTERS = 10
/** Any factor but 0 can be divided out again. The offset keeps ticket 0 from being one letter ten times. */
const [FACTOR, OFFSET] = [0x9e37, 0x5bd1]

const field = createField({ bits: 16 })
const rs = createReedSolomon({ parity: 3 })
const letters = defineEncoding({
  symbols: LETTERS,
  ignore: '- ',
  translate: { from: LETTERS.toLowerCase(), to: LETTERS },
})

/** The number on a ticket and its correct spelling, or the reason why it was rejected. */
export type TicketResult = { ok: true; number: number; code: string } | { ok: false; reason: string }

/** The code of a number from 0 to 65,535. Throws a `RangeError` for any other. */
export function encodeTicket(number: number): string {
  const scrambled = field.add(field.mul(number, FACTOR), OFFSET)
  const text = letters.encode(rs.encode(Uint8Array.of(scrambled >> 8, scrambled & 255)))
  return `${text.slice(0, TICKET_LETTERS / 2)}-${text.slice(TICKET_LETTERS / 2)}`
}

/** Reads what a person typed. Corrects one wrong letter, and never gives a wrong number for two. */
export function decodeTicket(text: string): TicketResult {
  let codeword: Uint8Array
  try {
    codeword = letters.decode(text)
  } catch (error) {
    if (error instanceof DecodeError) return { ok: false, reason: `bad-${error.kind}` }
    throw error
  }
  if (codeword.length !== TICKET_LETTERS / 2) return { ok: false, reason: 'bad-length' }
  const result = rs.decode(codeword)
  if (!result.ok) return result
  const [high, low] = result.data
  const number = field.div(field.add((high << 8) | low, OFFSET), FACTOR)
  return { ok: true, number, code: encodeTicket(number) }
}
