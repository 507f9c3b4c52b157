import { readFileSync } from 'node:fs'
import { CommandError } from '../errors.ts'

/** What Node puts in an argument or a folder's listing for each byte that is not UTF-8. */
const REPLACEMENT = '\ufffd'

/** Whether `path` may have had bytes that are not UTF-8, and so no longer names its file. */
export function mayBeMisread(path: string): boolean {
  return path.includes(REPLACEMENT)
}

/** The error for such a name. */
export function misreadName(action: string): CommandError {
  return new CommandError(`cannot ${action}: its name is not valid UTF-8; rename it, or use - with < or >`)
}

/** Whether the user really typed the replacement character. Only Linux can tell. */
export function replacementWasTyped(): boolean {
  try {
    return readFileSync('/proc/self/cmdline').includes(REPLACEMENT)
  } catch {
    return false
  }
}
