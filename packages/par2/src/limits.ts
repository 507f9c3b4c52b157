// What a set may hold. Numbers from packets are checked against these before anything is allocated for them.

/** The format has this many constants for slices. */
export const MAX_SLICES = 32768
/** Exponents repeat with this period. */
export const EXPONENTS = 65535
export const MAX_SLICE_SIZE: number = 2 ** 32
/** Empty files have no slices, so a set can have more files than slices. */
export const MAX_FILES = 65536
/** The longest name, comment or creator. */
export const MAX_TEXT_BYTES = 16384
/** The most that is kept of a set's packets. Recovery slices stay in their files, and count only as a reference. */
export const MAX_METADATA_BYTES: number = 2 ** 26
/** The most that a call returns as arrays. */
export const MAX_ARRAY_RESULT_BYTES: number = 2 ** 31
