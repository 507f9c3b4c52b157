import { checkInteger, rejectArgument } from '@x/guards'

/** One symbol in each element: a `Uint8Array` for symbols of up to 8 bits, and a `Uint16Array` for wider ones. */
export type Symbols = Uint8Array | Uint16Array

/** A new array of the same kind as `S`, which the caller owns. */
export type Owned<S extends Symbols> = S extends Uint8Array ? Uint8Array<ArrayBuffer> : Uint16Array<ArrayBuffer>

/** The constructor of either kind. */
export interface SymbolsConstructor {
  new (source: number | Symbols | ArrayBuffer, byteOffset?: number): Owned<Symbols>
  readonly name: string
}

/** The symbols of a code. */
export interface Alphabet {
  SymbolArray: SymbolsConstructor
  /** The number of non-zero symbols, which is also the largest symbol. */
  order: number
}

/** Rejects anything but the code's kind of array, from any realm. Does not look at its length or its contents. */
export function checkSymbolArray({ SymbolArray }: Alphabet, name: string, value: unknown): asserts value is Symbols {
  if (value instanceof SymbolArray || (value as Symbols)?.[Symbol.toStringTag] === SymbolArray.name) return
  rejectArgument(TypeError, name, `a ${SymbolArray.name}`, value)
}

/** The same, and also rejects a symbol that is too large for the field. */
export function checkSymbols(alphabet: Alphabet, name: string, value: unknown): asserts value is Symbols {
  checkSymbolArray(alphabet, name, value)
  const { order } = alphabet
  // Symbols of 8 or 16 bits fill their elements, so none can be too large.
  if (order === 0xff || order === 0xffff) return
  for (let i = 0; i < value.length; i++) if (value[i] > order) checkInteger(`${name}[${i}]`, value[i], 0, order)
}

/**
 * Rejects an `output` that shares memory with `data`. It flips a bit of the output, looks for the change in the data,
 * and flips it back. Comparing their `buffer`s would be simpler, but takes V8 a microsecond for a new, small array.
 */
export function checkApart(name: string, output: Symbols, data: Symbols): void {
  // If the two have one buffer, output[i] is data[i + offset]. An index out of range reads undefined and writes nothing.
  const offset = (output.byteOffset - data.byteOffset) / data.BYTES_PER_ELEMENT
  const first = offset < 0 ? -offset : 0
  const before = data[first + offset]
  output[first] ^= 1
  const overlaps = data[first + offset] !== before
  output[first] ^= 1
  if (overlaps) throw new RangeError(`${name} must not overlap data`)
}
