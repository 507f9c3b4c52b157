// In a file without imports, the build can inline these constants.

/**
 * The most characters that scratch memory holds. Longer text passes through it in pieces. Text goes at the start, and
 * bytes to be encoded go at this offset.
 */
export const SCRATCH_TEXT = 131_072

/** Every writer copies input up to this length before it writes. V8 keeps such small arrays without a buffer. */
export const SHORT_INPUT = 64
