import { createEquations, type Equations } from './elimination.ts'
import { createMixer } from './mixture.ts'
import type { Part } from './part.ts'

/** The reception of one message. */
export interface Scan {
  equations: Equations
  /** Takes a part of the message. Returns false if it would complete the message with the wrong checksum. */
  add(part: Part): boolean
}

/**
 * Starts a scan of the message that `first` belongs to, without adding that part.
 *
 * A wrong checksum does not say which part was corrupt. If it was the last, the equations are still good, so they are
 * kept. If it was an earlier one they can never succeed, so later parts also go into new equations, which take over at
 * the next failure.
 */
export function createScan(first: Part): Scan {
  const fragmentsOf = createMixer(first.fragmentCount, first.checksum)
  let fallback: Equations | undefined
  let suspect = 0

  function add(part: Part): boolean {
    if (scan.equations.message) return true
    const { number, payload } = part
    const fragments = fragmentsOf(number)
    if (scan.equations.add(fragments, payload)) {
      fallback?.add(fragments, payload)
      return true
    }
    // The same part failing twice in a row is no news.
    if (fallback && (fallback.rank || number !== suspect)) {
      scan.equations = fallback
      fallback = undefined
      return add(part)
    }
    fallback ??= createEquations(part)
    suspect = number
    return false
  }

  const scan: Scan = { equations: createEquations(first), add }
  return scan
}
