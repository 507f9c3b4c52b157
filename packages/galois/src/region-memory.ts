import { checkInteger, checkOutputsApart } from '@x/guards'
import { startRegionMemory } from '#engine/regions'
import type { Engine, RegionMatrix, RegionMemory } from './engine.ts'

/** Regions are copied through a window of this size, which stays in the second-level cache. */
const WINDOW_BYTES = 196_608
const CACHE_LINE_BYTES = 64
/** Keeps every address a small integer in JavaScript. */
const MAX_MEMORY_BYTES = 0x4000_0000

let window: RegionMemory | undefined

function sharedWindow(): RegionMemory {
  window ??= startRegionMemory(WINDOW_BYTES)
  return window
}

/**
 * New, zeroed memory of up to 1 GiB, in which regions are multiplied without being copied. On the SIMD engine each is a
 * WebAssembly instance, so make few and keep them. Where the runtime gives no more, the result is on the plain engine.
 * @category Low level
 */
export function createRegionMemory(byteLength: number): RegionMemory {
  checkInteger('byteLength', byteLength, 0, MAX_MEMORY_BYTES)
  return startRegionMemory(byteLength)
}

/**
 * How far apart to place regions of `length` bytes in a `RegionMemory`: an odd number of cache lines, so that they do
 * not compete for one set of the cache. Does not check `length`.
 * @category Low level
 */
export function regionStride(length: number): number {
  return (Math.ceil(length / CACHE_LINE_BYTES) | 1) * CACHE_LINE_BYTES
}

function offsetsOf(first: number, count: number, stride: number): number[] {
  const offsets = new Array<number>(count)
  for (let i = 0; i < count; i++) offsets[i] = (first + i) * stride
  return offsets
}

/**
 * Overwrites `outputs` with the product of `matrix` and `inputs`, or with `add` adds it to them, by copying a piece of
 * each through the engine's memory at a time. Throws a `RangeError` if that would overwrite a part of an input before
 * reading it. Does not check that the arrays have one length and suit the matrix, or that the outputs lie apart.
 * @category Low level
 */
export function multiplyRegions(
  matrix: RegionMatrix,
  inputs: readonly Uint8Array[],
  outputs: readonly Uint8Array[],
  add: boolean,
): void {
  const { bytes, multiply } = sharedWindow()
  const { length } = inputs[0]
  const linesEach = Math.floor(WINDOW_BYTES / CACHE_LINE_BYTES / (inputs.length + outputs.length))
  const stride = regionStride(Math.min(length, (linesEach - 1) * CACHE_LINE_BYTES))
  if (length > stride) checkOutputsApart('outputs', outputs, 'inputs', inputs, true)
  const inputOffsets = offsetsOf(0, inputs.length, stride)
  const outputOffsets = offsetsOf(inputs.length, outputs.length, stride)
  const loaded = add ? [...inputs, ...outputs] : inputs
  for (let start = 0; start < length; start += stride) {
    const count = Math.min(stride, length - start)
    for (let i = 0; i < loaded.length; i++) {
      bytes.set(count === length ? loaded[i] : loaded[i].subarray(start, start + count), i * stride)
    }
    multiply(matrix, inputOffsets, outputOffsets, count, add)
    for (let i = 0; i < outputs.length; i++) {
      outputs[i].set(bytes.subarray(outputOffsets[i], outputOffsets[i] + count), start)
    }
  }
}

/**
 * The engine that multiplies regions here. The first call compiles the kernel, where there is one.
 * @example
 * ```ts
 * import { activeEngine } from '@x/galois/plain'
 *
 * activeEngine() // => 'plain'
 * ```
 */
export function activeEngine(): Engine {
  return sharedWindow().engine
}
