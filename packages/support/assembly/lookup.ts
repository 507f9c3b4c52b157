/**
 * `table[index]` in each of 16 lanes. Does not check that the indices are below 16: the relaxed form, a single
 * instruction on x86 where the strict one is three, gives other results for larger ones.
 */
export function lookup(table: v128, indices: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? i8x16.relaxed_swizzle(table, indices) : i8x16.swizzle(table, indices)
}

/** Where `nibbleMask` finds a 15 that the compiler cannot see through. */
let nibble: i8 = 0

/** 15 in each of 16 lanes. Call it before a loop: V8 would build a constant anew at each use, in three instructions. */
export function nibbleMask(): v128 {
  nibble |= 15
  return i8x16.splat(nibble)
}
