/**
 * Extends the table of a linear map whose row for 0 is row `first` of `table`. Each value whose top bit is `bit` gets
 * the row of the value without it, XOR `row`, which is that bit's own. Does not check that the lower bits were added.
 */
export function addRowsOfBit(table: Int32Array, first: number, bit: number, row: Int32Array): void {
  const start = first * row.length
  const count = row.length << bit
  for (let i = 0; i < count; i++) table[start + count + i] = table[start + i] ^ row[i % row.length]
}
