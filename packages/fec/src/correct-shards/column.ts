// Corrects the bytes that the shards have at one position, which form a generalized Reed-Solomon word. With the points
// p and the weights W of schemes.ts, taken over the shards that are present, the sum of byte(i) · p(i)^j / W(i) is 0
// for each j below the number of shards beyond `dataShards`. Those sums are the syndromes, and the points are the
// locations. See Roth, "Introduction to Coding Theory", chapter 6.
import { berlekampMassey, evaluateLogs, forneyFormula } from '@x/galois'
import { range } from '@x/support/arrays'
import type { ErasureCode } from '../erasure-code.ts'
import { createEvaluation, ORDER } from '../schemes.ts'

/**
 * Changes `column`, which has one byte of each present shard, into the codeword that lies within the correction limit.
 * Returns false if there is none, and may then have changed it. Does not check its length.
 */
export type ColumnCorrector = (column: Uint8Array) => boolean

/** The corrector for the shards numbered `present`, which must be at least `dataShards`. Checks nothing. */
export function createColumnCorrector(code: ErasureCode, present: readonly number[]): ColumnCorrector {
  const { scheme, dataShards, parityShards } = code
  const { field, points, logWeightsOver } = createEvaluation(scheme, dataShards, dataShards + parityShards)
  const { expTable, logTable } = field
  const checks = present.length - dataShards
  const logWeights = present.map(logWeightsOver(present))
  // Shard 0 lies at the point 0, which has no logarithm, and is therefore a case of its own throughout.
  const firstNonZero = present[0] === 0 ? 1 : 0
  const logPoints = present.map((shard) => logTable[points[shard]])
  const checkLogs = range(0, checks).map((j) =>
    Uint16Array.from(logPoints, (logPoint, i) =>
      j && i < firstNonZero ? logTable[0] : (j * logPoint + ORDER - logWeights[i]) % ORDER,
    ),
  )
  const syndromes = new Uint8Array(checks)

  /** Adds to the syndromes what `byte` gives in place i of a column. */
  function addToSyndromes(i: number, byte: number): void {
    const log = logTable[byte]
    for (let j = 0; j < checks; j++) syndromes[j] ^= expTable[log + checkLogs[j][i]]
  }

  /** Removes an error from the column and from its syndromes. Forney's formula gives it divided by its weight. */
  function removeError(column: Uint8Array, i: number, magnitude: number): void {
    const error = expTable[logTable[magnitude] + logWeights[i]]
    column[i] ^= error
    addToSyndromes(i, error)
  }

  function logsOf(elements: ArrayLike<number>): number[] {
    const logs: number[] = []
    for (let i = 0; i < elements.length; i++) logs.push(logTable[elements[i]])
    return logs
  }

  return (column): boolean => {
    syndromes.fill(0)
    for (let i = 0; i < column.length; i++) addToSyndromes(i, column[i])
    const syndromeLogs = logsOf(syndromes)
    const locator = berlekampMassey(field, syndromeLogs, [])
    if (2 * (locator.length - 1) > checks) return false

    const locatorLogs = logsOf(locator)
    const wrong: number[] = []
    for (let i = firstNonZero; i < column.length; i++) {
      if (!evaluateLogs(field, locatorLogs, ORDER - logPoints[i])) wrong.push(i)
    }
    const powers = wrong.map((i) => logPoints[i])
    const magnitudes = forneyFormula(field, syndromeLogs, locator, powers, 0, 1)
    for (let n = 0; n < wrong.length; n++) removeError(column, wrong[n], magnitudes[n])
    // An error at the point 0 shows in the first syndrome alone, and makes the locator's last coefficient 0.
    if (firstNonZero && !locator.at(-1)) removeError(column, 0, syndromes[0])
    // No more bytes were changed than the locator's length allows, so a codeword here is the nearest one.
    return syndromes.every((syndrome) => !syndrome)
  }
}
