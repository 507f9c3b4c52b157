// Forney's formula gives the value of each error from the locator Λ and the evaluator Ω. See Forney, "On Decoding BCH
// Codes" (1965).
import { checkInteger, checkLength, checkOptions, type ForeignOptions } from '@x/guards'
import { readElements, readLogs } from './elements.ts'
import type { FieldTables } from './field.ts'
import { evaluateLogs } from './roots.ts'

/** Where the syndromes were taken: syndrome i is the word's value at `exp((firstRoot + i) · step)`. */
export interface MagnitudeOptions {
  /** Default: 0. A wrong value gives wrong magnitudes, and cannot be noticed. */
  firstRoot?: number
  /** The same as for `findLocatorRoots`. Default: 1. */
  step?: number
}

/** What libfec and `@x/reed-solomon` call these options. */
const FOREIGN_OPTIONS: ForeignOptions = { fcr: 'firstRoot', prim: 'step', rootStep: 'step' }

/**
 * Finds the values of the errors by Forney's formula: what to XOR into the coefficient at each of `positions`, in a new
 * array. An erased symbol that was right gets 0. Returns null unless the positions are all `locator.length − 1` roots
 * of the locator, which means that the word is too damaged. It does not check that the locator is that of the
 * syndromes, or that twice the errors plus the erasures is at most the number of syndromes.
 *
 * @param field A field from `createField`, or its tables from `createFieldTables`.
 * @param syndromes Those that were given to `findLocator`. They are not changed.
 * @param locator The error locator Λ from `findLocator`.
 * @param positions The powers from `findLocatorRoots` or `solveLocator`, in any order.
 * @param options The code's `firstRoot` and `step`.
 * @throws `RangeError` if a value is out of range or there are fewer syndromes than positions, and `TypeError` if an
 * argument has the wrong type.
 * @example
 * ```ts
 * import { createField, findMagnitudes } from '@x/galois'
 *
 * const field = createField({ bits: 8 })
 * const syndromes = [0, 1].map((n) => field.mul(42, field.exp(5 * n)))
 * findMagnitudes(field, syndromes, [1, field.exp(5)], [5]) // => [42]
 * ```
 */
export function findMagnitudes(
  field: FieldTables,
  syndromes: ArrayLike<number>,
  locator: ArrayLike<number>,
  positions: ArrayLike<number>,
  options: MagnitudeOptions = {},
): number[] | null {
  const syndromeLogs = readLogs(field, 'syndromes', syndromes)
  const locatorLogs = readLogs(field, 'locator', locator)
  const powers = readElements(field, 'positions', positions)
  checkOptions(options, 'findMagnitudes(field, syndromes, locator, positions, { firstRoot })', FOREIGN_OPTIONS)
  const order = field.size - 1
  const { firstRoot = 0, step = 1 } = options
  checkInteger('firstRoot', firstRoot, 0, order)
  checkInteger('step', step, 0, order)
  checkLength('syndromes', syndromes, powers.length, Number.POSITIVE_INFINITY)

  const rootLogs = powers.map((power) => (power * (order - step)) % order)
  const areAllRoots =
    powers.length === locator.length - 1 &&
    new Set(rootLogs).size === powers.length &&
    rootLogs.every((log) => !evaluateLogs(field, locatorLogs, log))
  // The zero polynomial vanishes everywhere, and locates nothing.
  return areAllRoots && locator[0] ? forneyFormula(field, syndromeLogs, locator, powers, firstRoot, step) : null
}

/**
 * `findMagnitudes` for a decoder's inner loop. It takes the syndromes as entries of `logTable`, and checks nothing.
 *
 * @category Low level
 */
export function forneyFormula(
  field: FieldTables,
  syndromeLogs: readonly number[],
  locator: ArrayLike<number>,
  powers: readonly number[],
  firstRoot: number,
  step: number,
): number[] {
  const { size, expTable, logTable } = field
  const order = size - 1
  // Ω is the syndromes times Λ, cut off below Λ's degree. Λ′ keeps only Λ's odd terms, so it is a polynomial in x².
  // Both are pushed, not mapped: V8 has two kinds of array, and `evaluateLogs` takes twice as long once it has met both.
  const evaluatorLogs: number[] = []
  const derivativeLogs: number[] = []
  for (let i = 0; i < locator.length - 1; i++) {
    let sum = 0
    for (let j = 0; j <= i; j++) sum ^= expTable[logTable[locator[j]] + syndromeLogs[i - j]]
    evaluatorLogs.push(logTable[sum])
    if (i % 2 === 0) derivativeLogs.push(logTable[locator[i + 1]])
  }
  return powers.map((power) => {
    // At the root x, the magnitude is x^(firstRoot − 1) · Ω(x) / Λ′(x). Adding `order` keeps a logarithm positive.
    const logX = power * (order - step)
    const logEvaluator = logTable[evaluateLogs(field, evaluatorLogs, logX)]
    const logDerivative = logTable[evaluateLogs(field, derivativeLogs, 2 * logX)]
    const logFactor = (logX * (firstRoot - 1 + order) + order - logDerivative) % order
    return expTable[logEvaluator + logFactor]
  })
}
