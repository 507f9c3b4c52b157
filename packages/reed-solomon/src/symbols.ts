import { checkInteger, rejectArgument } from '@x/guards'

/** One symbol to an element, in its low bits: a `Uint8Array` up to 8 bits, a `Uint16Array` above. */
export type Symbols = Uint8Array | Uint16Array

/** A new array of the same kind, which the caller owns. */
export type Owned<S extends Symbols> = S extends Uint8Array ? Uint8Array<ArrayBuffer> : Uint16Array<ArrayBuffer>

/** The constructor of either kind. */
export interface SymbolsConstructor {
  new (source: number | Symbols | ArrayBuffer, byteOffset?: number): Owned<Symbols>
  readonly name: string
}

/** The symbols of a code. */
export interface Alphabet {
  Symbols: SymbolsConstructor
  /** The largest symbol, which is also the length of the longest block. */
  order: number
}

/**
 * Refuses anything but the code's kind of array, of any realm, `min` to `max` long. Unless it is only to be written,
 * also refuses a symbol too large.
 */
export function checkSymbols(
  { order, Symbols }: Alphabet,
  name: string,
  symbols: Symbols,
  min: number,
  max: number,
  output?: boolean,
): void {
  if (!(symbols instanceof Symbols) && (symbols as Symbols)?.[Symbol.toStringTag] !== Symbols.name) {
    rejectArgument(TypeError, name, `a ${Symbols.name}`, symbols)
  }
  if (symbols.length < min || symbols.length > max) checkInteger(`${name}.length`, symbols.length, min, max)
  // 255 divides the order only at 8 and 16 bits, where symbols fill their elements and none can be too large.
  if (order % 255 && !output) {
    for (let i = 0; i < symbols.length; i++) if (symbols[i] > order) checkInteger(`${name}[${i}]`, symbols[i], 0, order)
  }
}
