import type { Layout } from '../layout.ts'
import type { Symbols } from '../symbols.ts'

/**
 * A quick pass over the groups of a message but the last, from `input` to `output`: encoding them, or copying their
 * data out. Returns a 0 for each group that needs nothing more. Checks nothing.
 */
export type Sweep = (
  layout: Layout,
  input: Symbols,
  output: Symbols,
  blocks: number,
  decoding: boolean,
) => ArrayLike<number>

/** Plain TypeScript has nothing quicker than a block at a time, so it leaves every group to that. */
export const sweep: Sweep = (): number[] => []
