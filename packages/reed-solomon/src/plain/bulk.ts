import type { BulkPass } from '../engine.ts'

/** Plain TypeScript has nothing faster than one block at a time, so it finishes no group. */
export const bulkPass: BulkPass = (): Uint8Array => new Uint8Array(0)
