import type { Input } from '../files.ts'
import type { SetFile } from '../set.ts'
import type { Inventory } from './inventory.ts'

/** What was found of one file. */
export interface Finding {
  file: SetFile
  /** False for a folder, an unusable name, and a name that the caller cannot write. */
  isWritable: boolean
  /** The source that has its name. */
  own?: Input
  /** A source that has exactly its bytes: `own`, if it is intact. */
  whole?: Input
  /** Whether `own` was taken to be damaged on the evidence of a slice's CRC-32, before its MD5 was complete. */
  isPresumedDamaged?: boolean
}

/** What was found of a set. */
export interface Survey {
  /** In the order of the set's files. */
  findings: Finding[]
  inventory: Inventory
}
