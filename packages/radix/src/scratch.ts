/** The characters that the engine handles at a time. */
export const WINDOW = 8192

const memory = /* @__PURE__ */ new ArrayBuffer(16384)

/**
 * Scratch memory that text passes through, to be read and written a word at a time whatever its type and alignment.
 * Text goes in the first half, and bytes to be encoded in the second. Nothing in it is needed from one call to the next.
 */
export const scratch: Uint8Array = /* @__PURE__ */ new Uint8Array(memory)

/** The same memory as `scratch`. */
export const words: DataView = /* @__PURE__ */ new DataView(memory)
