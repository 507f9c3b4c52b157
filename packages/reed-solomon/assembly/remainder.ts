// The parity of one block, of symbols of any size.
import { addColumn } from './shared/table'

export { buildTable } from './shared/table'

/** Replaces the bytes from `start` to `end`, both multiples of 16, with zeros, adding their parity to what follows. */
export function divide(start: usize, end: usize, table: usize, parityBytes: usize): void {
  for (let step = start; step < end; step += 16) {
    for (let done: usize = 0; done < parityBytes; done += 32) inline.always(addColumn(table, step, done, parityBytes))
    v128.store(step, i8x16.splat(0))
  }
}
