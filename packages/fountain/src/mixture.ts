// Which fragments a part is the XOR of (BCR-2024-001). Every implementation must make the same choice, so even the
// order of the floating-point operations is fixed.
import { sha256OfWords } from './sha256.ts'
import { createXoshiro } from './xoshiro.ts'

/** Degree i + 1 is chosen with a weight of 1 / (i + 1): draw i evenly, keep it with `keep[i]`, or take `alias[i]`. */
interface AliasTable {
  keep: Float64Array
  alias: Int32Array
}

function buildAliasTable(count: number): AliasTable {
  let harmonic = 0
  for (let i = 1; i <= count; i++) harmonic += 1 / i
  const weights = new Float64Array(count).map((_, i) => ((1 / (i + 1)) * count) / harmonic)
  const keep = new Float64Array(count).fill(1)
  const alias = new Int32Array(count)
  const small: number[] = []
  const large: number[] = []
  const stack = (i: number): number => (weights[i] < 1 ? small : large).push(i)
  for (let i = count - 1; i >= 0; i--) stack(i)
  while (small.length && large.length) {
    const light = small.pop() as number
    const heavy = large.pop() as number
    keep[light] = weights[light]
    alias[light] = heavy
    weights[heavy] += weights[light] - 1
    stack(heavy)
  }
  return { keep, alias }
}

/** An integer below `limit`. One draw in 2^54 rounds up to 1, for which the standard has no answer. */
function drawBelow(draw: () => number, limit: number): number {
  return Math.min(Math.floor(draw() * limit), limit - 1)
}

/**
 * Takes `degree` items out of the list from 0 to `count − 1`, each at a drawn place among those that are left. A
 * Fenwick tree finds that item in log(count) steps, where closing the gap in an array would take `count`.
 */
function drawFragments(draw: () => number, count: number, degree: number): number[] {
  const depth = 32 - Math.clz32(count)
  // Node n stands for the `n & -n` items before item n, and counts those that were taken.
  const taken = new Int32Array(2 ** depth)
  const fragments: number[] = []
  for (let i = 0; i < degree; i++) {
    let place = drawBelow(draw, count - i)
    let item = 0
    for (let span = 1 << (depth - 1); span; span >>= 1) {
      const left = span - taken[item + span]
      // All ones if the item is in this span. A branch here would be mispredicted half the time.
      const within = (place - left) >> 31
      taken[item + span] -= within
      place -= left & ~within
      item += span & ~within
    }
    fragments.push(item)
  }
  return fragments
}

/** Returns a function that lists the fragments in a part of the message with this `checksum`, given its number. */
export function createMixer(fragmentCount: number, checksum: number): (number: number) => number[] {
  let table: AliasTable | undefined
  return (number: number): number[] => {
    if (number <= fragmentCount) return [number - 1]
    table ??= buildAliasTable(fragmentCount)
    const draw = createXoshiro(sha256OfWords(number, checksum))
    const column = drawBelow(draw, fragmentCount)
    const degree = 1 + (draw() < table.keep[column] ? column : table.alias[column])
    return drawFragments(draw, fragmentCount, degree)
  }
}
