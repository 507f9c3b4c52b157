// Gauss-Jordan elimination over GF(2), one equation at a time. A row has a bit for each fragment, and then the XOR of
// the fragments whose bits are set. Its lowest bit is its pivot, and no other row has that bit. So each part costs one
// pass over the rows, and the last leaves the fragments themselves, with no long back-substitution.
import { crc32 } from '@x/support/crc32'
import type { Part } from './part.ts'
import { bytesOf, wordsFor, xorInPlace } from './words.ts'

/** What is known of one message. */
export interface Equations {
  /** The number of independent equations. The message is determined when there is one for each fragment. */
  rank: number
  /** The message, once it is determined. */
  message?: Uint8Array
  /**
   * Adds the equation that `payload` is the XOR of `fragments`. Returns false, and changes nothing, if that would
   * complete a message with the wrong checksum. Does not check its arguments.
   */
  add(fragments: number[], payload: Uint8Array): boolean
}

/** No equations yet, for the message that a part belongs to. Memory is taken a row at a time. */
export function createEquations({ fragmentCount, messageBytes, checksum, payload: { length } }: Part): Equations {
  const bitWords = Math.ceil(fragmentCount / 32)
  const rows: Int32Array[] = []
  const rowByPivot = new Map<number, Int32Array>()

  /** A new row for an equation, without the pivots of the others. */
  function reduce(fragments: number[], payload: Uint8Array): Int32Array {
    const row = new Int32Array(bitWords + wordsFor(length))
    bytesOf(row, bitWords, length).set(payload)
    for (const fragment of fragments) {
      row[fragment >> 5] ^= 1 << fragment
      const known = rowByPivot.get(fragment)
      if (known) xorInPlace(row, known, fragment >> 5)
    }
    return row
  }

  /** The message, given the row of the only fragment that is not yet a pivot. Changes no row. */
  function solve(last: Int32Array, pivot: number): Uint8Array {
    const message = new Uint8Array(fragmentCount * length)
    const row = new Int32Array(last.length)
    const fragment = bytesOf(row, bitWords, length)
    for (let i = 0; i < fragmentCount; i++) {
      row.set(rowByPivot.get(i) ?? last)
      if (i !== pivot && row[pivot >> 5] & (1 << pivot)) xorInPlace(row, last, bitWords)
      message.set(fragment, i * length)
    }
    return message.subarray(0, messageBytes)
  }

  function add(fragments: number[], payload: Uint8Array): boolean {
    const row = reduce(fragments, payload)
    let word = 0
    while (word < bitWords && !row[word]) word++
    if (word === bitWords) return true
    const bit = row[word] & -row[word]
    const pivot = 32 * word + 31 - Math.clz32(bit)
    if (rows.length + 1 < fragmentCount) {
      for (const other of rows) if (other[word] & bit) xorInPlace(other, row, word)
      rows.push(row)
      rowByPivot.set(pivot, row)
    } else {
      const message = solve(row, pivot)
      if (crc32(message) !== checksum) return false
      equations.message = message
    }
    equations.rank++
    return true
  }

  const equations: Equations = { rank: 0, add }
  return equations
}
