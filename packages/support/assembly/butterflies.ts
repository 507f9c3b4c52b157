// Butterflies over GF(2^16) by split nibbles: a product is the sum of one table look-up for each nibble of the symbol,
// sixteen symbols to a swizzle. Each 64-byte block holds 32 low bytes, then their 32 high bytes.
// Memory begins with the tables of the factors 0..255, then those of the factors 256·(0..255); the scratch follows.
import { lookup, nibbleMask } from './lookup'

/** A factor has eight tables of 16 bytes: the low and the high byte of its product with each of four nibbles. */
const TABLE_BYTES: usize = 128
export const SCRATCH: usize = 512 * TABLE_BYTES
/** From a symbol's low byte to its high byte. */
export const HIGH: usize = 32

enum Step {
  MultiplyAdd,
  Forward,
  Inverse,
}

/** A product is linear in the factor, so the tables of its two bytes add up to its own. `index` counts 16 bytes. */
export function table(factor: usize, index: usize): v128 {
  const ofLowByte = v128.load((factor & 255) * TABLE_BYTES + index * 16)
  return v128.xor(ofLowByte, v128.load((256 + (factor >> 8)) * TABLE_BYTES + index * 16))
}

export function addLookup(sum: v128, products: v128, nibbles: v128): v128 {
  return v128.xor(sum, lookup(products, nibbles))
}

/**
 * One pass over `length` bytes at `a` and `b`. Always inlined, so that `step` and `small` are constants.
 * A `small` factor, below 256, lies in a subfield: it carries nothing from a low byte into a high one, and treats the
 * high byte as it does the low. The eight tables of any other just fit the registers; two layers a pass would need
 * 24, and measured a quarter slower.
 */
function butterflies(step: Step, small: bool, a: usize, b: usize, length: usize, factor: usize): void {
  const low0 = table(factor, 0)
  const low1 = table(factor, 1)
  const low2 = table(factor, 2)
  const low3 = table(factor, 3)
  const high0 = table(factor, 4)
  const high1 = table(factor, 5)
  const high2 = small ? low0 : table(factor, 6)
  const high3 = small ? low1 : table(factor, 7)
  const nibble = nibbleMask()
  const end = a + length
  // Strides of 16 and 48 in turn visit the low bytes of each block.
  let stride: usize = 16
  do {
    let aLow = v128.load(a, SCRATCH)
    let aHigh = v128.load(a, SCRATCH + HIGH)
    let bLow = v128.load(b, SCRATCH)
    let bHigh = v128.load(b, SCRATCH + HIGH)
    if (step === Step.Inverse) {
      bLow = v128.xor(bLow, aLow)
      bHigh = v128.xor(bHigh, aHigh)
      v128.store(b, bLow, SCRATCH)
      v128.store(b, bHigh, SCRATCH + HIGH)
    }
    let nibbles = v128.and(bLow, nibble)
    aLow = addLookup(aLow, low0, nibbles)
    if (!small) aHigh = addLookup(aHigh, high0, nibbles)
    nibbles = v128.and(i16x8.shr_u(bLow, 4), nibble)
    aLow = addLookup(aLow, low1, nibbles)
    if (!small) aHigh = addLookup(aHigh, high1, nibbles)
    nibbles = v128.and(bHigh, nibble)
    aLow = addLookup(aLow, low2, nibbles)
    aHigh = addLookup(aHigh, high2, nibbles)
    nibbles = v128.and(i16x8.shr_u(bHigh, 4), nibble)
    aLow = addLookup(aLow, low3, nibbles)
    aHigh = addLookup(aHigh, high3, nibbles)
    v128.store(a, aLow, SCRATCH)
    v128.store(a, aHigh, SCRATCH + HIGH)
    if (step === Step.Forward) {
      v128.store(b, v128.xor(bLow, aLow), SCRATCH)
      v128.store(b, v128.xor(bHigh, aHigh), SCRATCH + HIGH)
    }
    a += stride
    b += stride
    stride ^= 32
  } while (a < end)
}

// Functions of their own, or the optimiser folds the two loops into one that tests `small` as it goes.
function forwardSmall(a: usize, b: usize, length: usize, factor: usize): void {
  inline.always(butterflies(Step.Forward, true, a, b, length, factor))
}

function inverseSmall(a: usize, b: usize, length: usize, factor: usize): void {
  inline.always(butterflies(Step.Inverse, true, a, b, length, factor))
}

export function forward(a: usize, b: usize, length: usize, factor: usize): void {
  if (factor < 256) forwardSmall(a, b, length, factor)
  else inline.always(butterflies(Step.Forward, false, a, b, length, factor))
}

export function inverse(a: usize, b: usize, length: usize, factor: usize): void {
  if (factor < 256) inverseSmall(a, b, length, factor)
  else inline.always(butterflies(Step.Inverse, false, a, b, length, factor))
}

export function multiplyAdd(a: usize, b: usize, length: usize, factor: usize): void {
  inline.always(butterflies(Step.MultiplyAdd, false, a, b, length, factor))
}

function addVector(a: usize, b: usize): void {
  v128.store(a, v128.xor(v128.load(a, SCRATCH), v128.load(b, SCRATCH)), SCRATCH)
}

export function add(a: usize, b: usize, length: usize): void {
  for (let at: usize = 0; at < length; at += 32) {
    addVector(a + at, b + at)
    addVector(a + at + 16, b + at + 16)
  }
}
