import { checkInteger, refuse } from '@x/guards'
import type { Code } from './code.ts'

/** One symbol to an element, in its low bits: a `Uint8Array` up to 8 bits, a `Uint16Array` above. */
export type Symbols = Uint8Array | Uint16Array

/** A new array of the same kind, which the caller owns. */
export type Owned<S extends Symbols> = S extends Uint8Array ? Uint8Array<ArrayBuffer> : Uint16Array<ArrayBuffer>

/** The constructor of either kind. */
export interface SymbolsConstructor {
  new (source: number | Symbols | ArrayBuffer): Owned<Symbols>
  readonly name: string
  readonly BYTES_PER_ELEMENT: number
}

/** Refuses anything but the code's kind of array, of any realm, `min` to `max` long. Does not look at the symbols. */
export function checkShape(code: Code, name: string, symbols: Symbols, min: number, max: number): void {
  const { SymbolArray } = code
  if (!(symbols instanceof SymbolArray) && (symbols as Symbols)?.[Symbol.toStringTag] !== SymbolArray.name) {
    refuse(TypeError, name, `a ${SymbolArray.name}`, symbols)
  }
  if (symbols.length < min || symbols.length > max) checkInteger(`${name}.length`, symbols.length, min, max)
}

/** The same, and refuses a symbol too large for the field. */
export function checkSymbols(code: Code, name: string, symbols: Symbols, min: number, max: number): void {
  checkShape(code, name, symbols, min, max)
  if (code.field.bits % 8) {
    for (let i = 0; i < symbols.length; i++) {
      if (symbols[i] > code.order) checkInteger(`${name}[${i}]`, symbols[i], 0, code.order)
    }
  }
}
