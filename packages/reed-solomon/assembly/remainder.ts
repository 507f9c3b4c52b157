// The parity of one block. It works on bytes alone, so it serves symbols of any size and in either byte order.
import { addColumn, COLUMN_WIDTH, STEP_BYTES } from './shared/table'

export { buildTable } from './shared/table'

/** Replaces the bytes from `start` to `end`, in whole steps, with zeros, adding their parity to what follows. */
export function divideBytes(start: usize, end: usize, table: usize, parityBytes: usize): void {
  for (let step = start; step < end; step += STEP_BYTES) {
    for (let done: usize = 0; done < parityBytes; done += COLUMN_WIDTH) {
      inline.always(addColumn(table, step, done, parityBytes))
    }
    v128.store(step, i8x16.splat(0))
  }
}
