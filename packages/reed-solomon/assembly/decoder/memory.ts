// The layout of the decoder's memory. Every symbol, logarithm and position takes one byte.

/** The powers of the field's generator, written by the host. */
export const EXP: usize = 0
export const LOG: usize = EXP + 256
/** For each logarithm n, the logarithm of exp(n)^16. */
export const LOG_OF_16TH_POWER: usize = LOG + 256
/** For each logarithm n, two vectors: exp(n) times each low nibble, and exp(n) times each high nibble. */
export const PRODUCTS: usize = LOG_OF_16TH_POWER + 256
/** For each logarithm n, two vectors: the low nibbles of exp(n)^k for k below 16, and their high nibbles. */
export const SERIES: usize = PRODUCTS + 256 * 32
/** Everything below this depends only on the field, so the host can save and restore it. */
export const FIELD_END: usize = SERIES + 256 * 32

/** Berlekamp-Massey has three rows of up to 512 bytes. Each follows 256 zeros, which a shifted read brings in. */
export const ROW_BYTES: usize = 256 + 512
export const ROWS: usize = FIELD_END + 256

/** Room for a byte at each position of a word, and for one vector more. */
const LIST_BYTES: usize = 256 + 16
/** Written by the host: the remainder, lowest power first, and the logarithms of the erasures' locations. */
export const REMAINDER: usize = FIELD_END + 3 * ROW_BYTES
export const ERASURES: usize = REMAINDER + LIST_BYTES
/** Read by the host: the power of x at which each error or erasure lies, and its magnitude. */
export const POWERS: usize = ERASURES + LIST_BYTES
export const MAGNITUDES: usize = POWERS + LIST_BYTES
export const SYNDROMES: usize = MAGNITUDES + LIST_BYTES
/** For each position, the sum of the locator's even terms and the sum of its odd terms. */
export const EVEN_SUMS: usize = SYNDROMES + LIST_BYTES
export const ODD_SUMS: usize = EVEN_SUMS + LIST_BYTES
