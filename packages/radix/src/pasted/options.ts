import type { Codec } from '../codec/encoding.ts'
import type { EncodingSpec } from '../define/spec.ts'

/** A codec, with the name by which your users know it. */
export interface NamedCodec {
  name: string
  /** Without a `spec`, it gets the text without its line breaks and quotes, but no other wrapper is read. */
  codec: Codec & { readonly spec?: EncodingSpec }
}

/** A place in a text. Both numbers count from 1. */
export interface Place {
  line: number
  column: number
}

/** How pasted text is read, and what a hint may suggest. */
export interface PasteOptions {
  /** The other encodings that your users can choose, most likely first. A hint names one that reads the text. */
  alternatives?: readonly NamedCodec[]
  /**
   * Skips characters that are not in the alphabet. It still rejects those that show another alphabet or format, since
   * skipping them would give the wrong bytes. Default false.
   */
  ignoreGarbage?: boolean
  /** How your users turn on `ignoreGarbage`, such as `'-i'`. Hints suggest it for separators, and only if it is given. */
  ignoreGarbageFlag?: string
  /** Where the text starts, if it continues plain data that you have decoded already. It then has no wrapper. */
  start?: Place
}
