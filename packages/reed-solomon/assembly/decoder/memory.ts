// The layout of the decoder's memory. Every symbol, logarithm and position takes one byte.

/** The powers of the field's generator, written by the host. */
export const EXP: usize = 0
export const LOG: usize = EXP + 256
/** For each logarithm n, the logarithm of exp(n)^32. */
export const LOG_OF_32ND_POWER: usize = LOG + 256
/** For each logarithm n, two vectors: exp(n) times each low nibble, and exp(n) times each high nibble. */
export const PRODUCTS: usize = LOG_OF_32ND_POWER + 256
/** For each logarithm n, four vectors: the low nibbles of exp(n)^k for k below 32, and their high nibbles. */
export const SERIES: usize = PRODUCTS + 256 * 32
/** Everything below this depends only on the field, so the host can save and restore it. */
export const FIELD_END: usize = SERIES + 256 * 64

/**
 * Berlekamp-Massey has three rows of up to 512 bytes. Before each stands its constant term, 1, and before that 255
 * zeros, which a shifted read brings in.
 */
export const ROW_BYTES: usize = 256 + 512
export const ROWS: usize = FIELD_END + 256

/** Room for a byte at each position of a word, and for two vectors more. */
const LIST_BYTES: usize = 256 + 32
/** Written by the host: the remainder, lowest power first. */
export const REMAINDER: usize = FIELD_END + 3 * ROW_BYTES
/** The power of x at which each erasure lies, written by the host, and then that of each error or erasure. */
export const POWERS: usize = REMAINDER + LIST_BYTES
/** Read by the host: the magnitude at each of POWERS. */
export const MAGNITUDES: usize = POWERS + LIST_BYTES
export const SYNDROMES: usize = MAGNITUDES + LIST_BYTES
/** The locator's value at each position. */
export const VALUES: usize = SYNDROMES + LIST_BYTES
/** The coefficients of Ω and Λ′ in pairs, which take two lists. */
export const PAIRS: usize = VALUES + LIST_BYTES
