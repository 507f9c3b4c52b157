import { checkInteger, refuse } from '@x/guards'
import type { Code } from './code.ts'

/** One symbol to an element, in its low bits: a `Uint8Array` up to 8 bits, a `Uint16Array` above. */
export type Symbols = Uint8Array | Uint16Array

/** A new array of the same kind, which the caller owns. */
export type Owned<S extends Symbols> = S extends Uint8Array ? Uint8Array<ArrayBuffer> : Uint16Array<ArrayBuffer>

/** The constructor of either kind. */
export interface SymbolsConstructor {
  new (source: number | Symbols | ArrayBuffer, byteOffset?: number): Owned<Symbols>
  readonly name: string
}

/** Refuses anything but the code's kind of array, of any realm, `min` to `max` long, with symbols of `bits` bits. */
export function checkSymbols(
  { Symbols, field }: Code,
  name: string,
  symbols: Symbols,
  min: number,
  max: number,
  bits: number = field.bits,
): void {
  if (!(symbols instanceof Symbols) && (symbols as Symbols)?.[Symbol.toStringTag] !== Symbols.name) {
    refuse(TypeError, name, `a ${Symbols.name}`, symbols)
  }
  if (symbols.length < min || symbols.length > max) checkInteger(`${name}.length`, symbols.length, min, max)
  for (let i = 0; bits % 8 && i < symbols.length; i++) {
    if (symbols[i] >> bits) checkInteger(`${name}[${i}]`, symbols[i], 0, field.size - 1)
  }
}
