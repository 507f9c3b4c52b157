import { checkObject, checkType, describe } from '@x/guards'
import { type DecodeTable, IGNORED, INVALID } from '../read/decode-table.ts'
import type { AlphabetSpec } from './spec.ts'

/** Why a spec is invalid. */
export type SpecErrorReason =
  'bad-size' | 'not-ascii' | 'duplicate' | 'extra-padding' | 'wrap-length' | 'wrap-width' | 'from-to' | 'undefined'

/** The `RangeError` that is thrown for an invalid spec. */
export interface SpecError extends RangeError {
  readonly reason: SpecErrorReason
}

/** Throws a `SpecError`. */
export function rejectSpec(reason: SpecErrorReason, message: string): never {
  throw Object.assign(new RangeError(message), { reason })
}

/** Gives each of `characters` an entry in `table`. Rejects one that is not ASCII or has another already. */
export function assign(table: DecodeTable, name: string, characters: string, entryAt: (index: number) => number): void {
  checkType(name, characters, 'string')
  for (let i = 0; i < characters.length; i++) {
    const entry = entryAt(i)
    const code = characters.charCodeAt(i)
    if (code > 127) rejectSpec('not-ascii', `${name} must be ASCII, got ${describe(characters[i])}`)
    if (table[code] !== INVALID && table[code] !== entry) {
      rejectSpec('duplicate', `${name} gives ${describe(characters[i])} a second meaning`)
    }
    table[code] = entry
  }
}

/** A new decode table with the symbols alone. */
export function symbolDecodeTable(symbols: string): DecodeTable {
  const table = new Int8Array(256).fill(INVALID)
  assign(table, 'symbols', symbols, (index) => index)
  return table
}

/** Adds characters to ignore to `table`. */
export function assignIgnored(table: DecodeTable, name: string, characters: string = ''): void {
  assign(table, name, characters, () => IGNORED)
}

/** Adds a translation to `table`. Each pair may build on those before it. */
export function assignTranslation(table: DecodeTable, translate: AlphabetSpec['translate']): void {
  if (translate === undefined) return
  checkObject('translate', translate)
  const { from, to } = translate
  checkType('translate.from', from, 'string')
  checkType('translate.to', to, 'string')
  if (from.length !== to.length) {
    rejectSpec(
      'from-to',
      `translate.from and translate.to must have the same length, got ${from.length} and ${to.length}`,
    )
  }
  assign(table, 'translate.from', from, (index) => {
    const code = to.charCodeAt(index)
    if (code > 127) rejectSpec('not-ascii', `translate.to must be ASCII, got ${describe(to[index])}`)
    if (table[code] === INVALID)
      rejectSpec('undefined', `translate.to has ${describe(to[index])}, which has no meaning`)
    return table[code]
  })
}

/** The decode table of an alphabet. Rejects any invalid character, but does not check the number of symbols. */
export function alphabetDecodeTable({ symbols, ignore, translate }: AlphabetSpec): DecodeTable {
  const table = symbolDecodeTable(symbols)
  assignIgnored(table, 'ignore', ignore)
  assignTranslation(table, translate)
  return table
}

/** A deeply frozen copy of a spec, so that later changes to the caller's object have no effect. */
export function frozenCopy<Spec extends object>(spec: Spec): Spec {
  const entries = Object.entries(spec).map(([key, value]) => [
    key,
    Object(value) === value ? Object.freeze({ ...value }) : value,
  ])
  return Object.freeze(Object.fromEntries(entries))
}
