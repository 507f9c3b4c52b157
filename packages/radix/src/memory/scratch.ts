import { type Codes, codesOver } from './ascii.ts'

// Twice `SCRATCH_TEXT`. Bundlers drop an unused buffer only if its size is a literal.
const memory = /* @__PURE__ */ new ArrayBuffer(262_144)

/**
 * Memory that text passes through, so that it can be read and written a word at a time whatever its type and
 * alignment. All encodings share it, and nothing in it is needed from one call to the next.
 * Its pages cost nothing until they are first written.
 */
export const scratch: Codes = /* @__PURE__ */ codesOver(memory)

/** The same memory. A `DataView` reads words in the same byte order on every host. */
export const words: DataView = /* @__PURE__ */ new DataView(memory)
